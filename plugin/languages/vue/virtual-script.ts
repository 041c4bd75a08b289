// Parses a `.vue` file for the compiler. Vue's language tools load at the first one.
import { createRequire } from 'node:module'
import type * as LanguageCore from '@vue/language-core'
import type * as CompilerDom from '@vue/compiler-dom'
import { ts } from '../typescript/ts-morph.cjs'
import { componentFiles, type ComponentFile, type WrittenComment } from './component-file.ts'
import { MOST_TEMPLATE_LEVELS, tooDeepAt } from './template-depth.ts'

/** Only a package that is not needed here declares `typescript`. */
type Tools = ReturnType<typeof LanguageCore.createVueLanguagePlugin<string>> & {
  typescript?: {
    getServiceScript(
      root: LanguageCore.VirtualCode,
    ): { code: LanguageCore.VirtualCode; scriptKind: number } | undefined
  }
}
type LineAt = (offset: number) => number

/** Vue's `NodeTypes`, which cannot be imported without loading its compiler. */
const [ELEMENT, TEXT, COMMENT, ATTRIBUTE, DIRECTIVE] = [1, 2, 3, 6, 7] as const

const MOST_CHARACTERS = 1_000_000

let loaded: { dom: typeof CompilerDom; tools: Tools } | undefined

function languageTools(): NonNullable<typeof loaded> {
  if (loaded) return loaded
  // The compiler asks for files synchronously, so `import()` will not do.
  const require = createRequire(import.meta.url)
  const core = require('@vue/language-core') as typeof LanguageCore
  const dom = require('@vue/compiler-dom') as typeof CompilerDom
  const compiler = ts as unknown as Parameters<typeof core.createVueLanguagePlugin>[0]
  const options = core.getDefaultCompilerOptions(3.5)
  return (loaded = { dom, tools: core.createVueLanguagePlugin<string>(compiler, {}, options, (id) => id) })
}

const asDocComment = (text: string): string => `/** ${text.replaceAll('*/', '*\\/')} */`

/** A licence, or a note for a tool. */
const IS_NOT_PROSE =
  /^[\s/*!]*(?:copyright\b|\(c\)|©|spdx-|@licen[cs]e|licensed\b|eslint|prettier|stylelint|biome|@vue|@ts-|todo\b|fixme\b)/i

/** A doc comment that opens a script, unless it stands right above a declaration and so belongs to that. */
const OPENING_COMMENT =
  /^(\s*)(\/\*\*(?:(?!\*\/)[^])*\*\/)(?=[ \t]*\n\s*\n|\s*(?:$|\/\*\*|import\b|(?:const [^=]+= *)?(?:defineProps|withDefaults)\b))/

function ownComment(
  { content, scriptSetup, script }: LanguageCore.IR,
  lineAt: LineAt,
): WrittenComment | undefined {
  const inScripts = [scriptSetup, script].flatMap((block) => {
    const found = block && OPENING_COMMENT.exec(block.content)
    return found ? { text: found[2]!, line: lineAt(block.startTagEnd + found[1]!.length) } : []
  })
  const opening = /^(?:\s*<!--[^]*?-->)*/.exec(content)![0]
  const atTop = [...opening.matchAll(/<!--([^]*?)-->/g)].map(({ 1: text = '', index }) => ({
    text: asDocComment(text.replace(/^(\s*)@component\b/, '$1')),
    line: lineAt(index),
  }))
  return [...inScripts, ...atTop].find(({ text }) => !IS_NOT_PROSE.test(text))
}

function slotName({ props }: CompilerDom.ElementNode): string | undefined {
  for (const prop of props) {
    if (prop.type === ATTRIBUTE && prop.name === 'name') return prop.value?.content
    if (prop.type === DIRECTIVE && prop.arg?.loc.source === 'name') return undefined
  }
  return 'default'
}

function slotTags(
  parent: CompilerDom.RootNode | CompilerDom.ElementNode,
  lineAt: LineAt,
): ComponentFile['slots'] {
  const children = parent.children.filter((node) => node.type !== TEXT || node.content.trim())
  return children.flatMap((node, index) => {
    if (node.type !== ELEMENT) return []
    const name = node.tag === 'slot' ? slotName(node) : undefined
    if (name === undefined) return slotTags(node, lineAt)
    const before = children[index - 1]
    const tagged = before?.type === COMMENT && /^(\s*)@slot\b/.exec(before.content)
    const comment = tagged && {
      text: asDocComment(tagged[1] + tagged.input.slice(tagged[0].length)),
      line: lineAt(before.loc.start.offset),
    }
    return [
      { name, line: lineAt(node.loc.start.offset), ...(comment && { comment }) },
      ...slotTags(node, lineAt),
    ]
  })
}

/** The offset in the `.vue` file of a position in its script. Code that the tools add counts as the text before it. */
function sourceOffsets(mappings: LanguageCore.CodeMapping[]): (position: number) => number {
  const copies = mappings
    .flatMap(({ generatedOffsets, sourceOffsets, lengths }) =>
      generatedOffsets.map((start, index) => ({
        start,
        from: sourceOffsets[index]!,
        length: lengths[index]!,
      })),
    )
    .filter(({ length }) => length > 0)
    .sort((a, b) => a.start - b.start)
  return (position) => {
    const copy = copies.findLast(({ start }) => start <= position)
    return copy ? copy.from + Math.min(position - copy.start, copy.length) : 0
  }
}

function syntaxError({ vueSfc, ir }: LanguageCore.VueVirtualCode, lineAt: LineAt): ComponentFile['error'] {
  const hint = 'fix the syntax'
  const [inMarkup] = vueSfc?.errors ?? []
  if (inMarkup)
    return { message: inMarkup.message, hint, line: ('loc' in inMarkup && inMarkup.loc?.start.line) || 1 }
  for (const block of [ir.script, ir.scriptSetup]) {
    const [fault] = (block?.ast as { parseDiagnostics?: ts.DiagnosticWithLocation[] })?.parseDiagnostics ?? []
    if (!fault) continue
    const message = ts.flattenDiagnosticMessageText(fault.messageText, ' ')
    return { message, hint, line: lineAt(block!.startTagEnd + fault.start) }
  }
  return undefined
}

export function parseComponent(
  file: string,
  text: string,
  settings: ts.ScriptTarget | ts.CreateSourceFileOptions,
): ts.SourceFile {
  const { dom, tools } = languageTools()
  function refused(message: string, line: number): ts.SourceFile {
    const source = ts.createSourceFile(file, 'export default {}', settings, true, ts.ScriptKind.TS)
    const error = { message, line, hint: 'split it into smaller components' }
    componentFiles.set(source, { lineAt: () => 1, hasOptions: false, slots: [], error })
    return source
  }
  if (text.length > MOST_CHARACTERS) return refused(`it has more than ${MOST_CHARACTERS} characters`, 1)
  // The tree that the tools keep has its conditions and loops rewritten.
  const markup = dom.parse(text, { parseMode: 'sfc', comments: true, onError() {} })
  const deepLine = tooDeepAt(markup)
  if (deepLine) return refused(`its template is more than ${MOST_TEMPLATE_LEVELS} levels deep`, deepLine)

  const snapshot = ts.ScriptSnapshot.fromString(text)
  const context = { getAssociatedScript: () => undefined }
  const root = tools.createVirtualCode!(file, 'vue', snapshot, context)!
  try {
    const { code, scriptKind } = tools.typescript!.getServiceScript(root)!
    // With `<script src>`, a bare name would lead the checker past this file and its template. The length stays.
    const script = code.snapshot
      .getText(0, code.snapshot.getLength())
      .replace('export default __VLS_src;', 'export default(__VLS_src)')
    const source = ts.createSourceFile(file, script, settings, true, scriptKind)
    const breaks = [...text.matchAll(/\n/g)].map(({ index }) => index)
    const lineAt: LineAt = (offset) => breaks.findLastIndex((at) => at < offset) + 2
    const offsetOf = sourceOffsets(code.mappings)
    const { template } = root.ir
    const isHtml = template?.lang === 'html'
    componentFiles.set(source, {
      lineAt: (position) => lineAt(offsetOf(position)),
      comment: ownComment(root.ir, lineAt),
      hasOptions: !!root.ir.script?.ast.statements.some((it) =>
        ts.isExportAssignment(it as unknown as ts.Node),
      ),
      slots: isHtml ? slotTags(markup, lineAt) : [],
      ...(template &&
        !isHtml && { unreadTemplate: { language: template.lang, line: lineAt(template.start) } }),
      error: syntaxError(root, lineAt),
    })
    return source
  } finally {
    tools.disposeVirtualCode!(file, root)
  }
}
