// The code in the doc comments of a source file, whatever they are about.
import { ts } from '../../languages/typescript/ts-morph.cjs'
import { splitComment, type TagSection } from '../../languages/typescript/comment-tags.ts'
import { lineOf } from '../../languages/typescript/find-comment.ts'
import { readExample } from '../../languages/typescript/comment-text.ts'
import type { Snippet } from '../../core/content/code.ts'
import { commentParser } from '../../languages/markdown/comment.ts'
import { readFenceInfo } from '../../core/text/fence-info.ts'
import { dedent } from '../../core/directives/lines.ts'
import { declaredNames } from './declared-names.ts'

export interface CommentCode {
  firstLine: number
  lastLine: number
  /** The names of what it is about, if its file keeps that to itself. */
  locals: string[]
  fences: (Pick<Snippet, 'text' | 'language' | 'flags' | 'place'> & { line: number })[]
}

/** Only the parser can tell a comment from the same characters in a string. */
function docComments(source: ts.SourceFile): ts.TextRange[] {
  const found: ts.TextRange[] = []
  function visit(node: ts.Node): void {
    if (ts.isJSDoc(node) || ts.isJsxText(node)) return
    if (!ts.isToken(node)) return node.getChildren(source).forEach(visit)
    const trivia = source.text.slice(node.pos, node.getStart(source))
    for (const { 0: text, index } of trivia.matchAll(/\/\/.*|\/\*[^]*?\*\//g))
      if (/^\/\*\*[^/]/.test(text)) found.push({ pos: node.pos + index, end: node.pos + index + text.length })
  }
  visit(source)
  return found
}

const parseComment = commentParser(() => false)

function fencesIn(section: TagSection, file: string): CommentCode['fences'] {
  const isExample = section.tag === 'example'
  if (!section.text.trim()) return []
  const [first = '', ...rest] = section.text.split('\n')
  const { text, line } = isExample
    ? readExample(section, file).body
    : { text: [first, ...dedent(rest)].join('\n'), line: section.line }
  const fences: CommentCode['fences'] = []
  parseComment(
    { type: 'markdown', text, origin: (index) => ({ file, line: line + index, trusted: true }) },
    {
      directive: () => '',
      image: () => '',
      fence(code, info, at) {
        const { language, flags } = readFenceInfo(info)
        fences.push({
          text: code.replace(/\n$/, ''),
          language: language || (isExample ? 'ts' : ''),
          flags,
          place: isExample ? 'example' : 'comment',
          line: at.line,
        })
        return ''
      },
    },
  )
  return fences
}

const isExporting = (statement: ts.Statement): boolean =>
  /^(?:export\b|(?:Object\.\w+\(\s*)?(?:module\.)?exports\b)/.test(statement.getText())

function localsAt(source: ts.SourceFile, position: number): string[] {
  const statement = source.statements.find(({ end }) => position < end)
  if (!statement || isExporting(statement)) return []
  const exported = source.statements
    .filter((other) => isExporting(other) && declaredNames(other).length === 0)
    .flatMap((other) => other.getText().match(/[\p{ID_Continue}$]+/gu) ?? [])
  return declaredNames(statement).filter((name) => !exported.includes(name))
}

export function readComments(file: string, text: string): CommentCode[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)
  return docComments(source).flatMap(({ pos, end }) => {
    const [comment, firstLine] = [text.slice(pos, end), lineOf(source, pos)]
    const fences = splitComment(comment, firstLine).flatMap((section) => fencesIn(section, file))
    // Its fences may need what that directive declares, and directives run only in a page.
    const needsPage = /^[\s*]*:::+\s*test(?:setup|code)\b/im.test(comment)
    return fences.length > 0 && !needsPage
      ? [{ firstLine, lastLine: lineOf(source, end), locals: localsAt(source, pos), fences }]
      : []
  })
}
