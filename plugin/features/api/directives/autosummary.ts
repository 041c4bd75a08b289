import { Problem } from '../../../core/project/problem.ts'
import { proseRenderer } from '../content/docs.ts'
import type { ApiModule, ApiSymbol, Prose } from '../model.ts'
import { isDeprecated, moduleObject, originalOf } from '../objects.ts'
import { PAGE_KINDS } from '../pages/typedoc-paths.ts'
import { isUnderscored } from '../selection.ts'
import { firstSentence, introOf } from '../summary.ts'
import { anchor, inlineCode, label, link, node, row } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { slug } from '../../../core/links/ids.ts'
import type { DocObject, Reference } from '../../../core/links/objects.ts'
import { defineDirective } from '../../../core/directives/directive.ts'
import { originIn } from './create-view.ts'
import { findSymbol, listedModule, openModule } from './find-symbol.ts'
import { apiOptions, selectionOptions, type ApiCall } from './options.ts'
import { selectMembers } from './select-members.ts'

function cells({ name, kind }: DocObject, to: Reference, isStruck: boolean, summary: Content): Content {
  const title = inlineCode(name)
  return row([link(to, isStruck ? node('struck', {}, title) : title), summary], { about: { name, kind } })
}

function sentence(call: ApiCall, module: ApiModule, intro: Prose | undefined, name?: string): Content {
  return proseRenderer({ module, originOf: originIn(call) }, name)(intro && firstSentence(intro), {
    inline: true,
  })
}

function symbolRow(call: ApiCall, module: ApiModule, symbol: ApiSymbol): Content {
  const { name, kind, keys } = symbol
  const to =
    keys.length > 0
      ? { declaration: keys }
      : { object: { name, kind, module: module.name, language: module.language } }
  const intro = introOf(originalOf(module, symbol) ?? symbol)
  return cells({ name, kind }, to, isDeprecated(symbol), sentence(call, module, intro, name))
}

/** A symbol wins over a module of the same name. */
async function namedRow(call: ApiCall, name: string): Promise<Content> {
  try {
    const { module, symbols } = await findSymbol(call, name, call.argument || undefined)
    return symbolRow(call, module, symbols.find(introOf) ?? symbols[0]!)
  } catch (error) {
    const module = error instanceof Problem && (await listedModule(call, name))
    if (!module) throw error
    const object = moduleObject(module)
    return cells(object, { object }, !!object.deprecated, sentence(call, module, module.comment.body))
  }
}

async function listedRows(call: ApiCall): Promise<Content[]> {
  const rows: Content[] = []
  for (const [index, line] of call.body.split('\n').entries()) {
    // List markers, backticks and backslashes are how names survive a formatter.
    const names = line.replace(/^\s*[-*+]\s|[`\\]/g, '').split(',')
    for (const name of names.map((it) => it.trim()).filter(Boolean)) {
      try {
        rows.push(await namedRow(call, name))
      } catch (error) {
        if (!(error instanceof Problem)) throw error
        call.error(new Problem(error.message, error.hint, error.at ?? call.bodyAt(index)))
      }
    }
  }
  return rows
}

function table(title: string, rows: Content[], id?: string): Content {
  const head = row([[label(title), id && anchor(id)], label('Summary')], { isHeader: true })
  return rows.length > 0 && node('table', { role: 'symbols', title: [] }, head, rows)
}

const GROUP_TITLES: Record<string, string> = {
  class: 'Classes',
  function: 'Functions',
  variable: 'Variables',
  enum: 'Enums',
  interface: 'Interfaces',
  type: 'Types',
  namespace: 'Namespaces',
}
const [OTHERS, UNDERSCORED] = ['Others', 'Names that start with _']

const groupOf = (symbol: ApiSymbol): string =>
  isUnderscored(symbol) ? UNDERSCORED : (GROUP_TITLES[symbol.kind] ?? OTHERS)

/** A table for each kind of export. */
async function moduleTables(call: ApiCall): Promise<Content> {
  if (!call.argument)
    throw new Problem(
      'autosummary has nothing to list',
      'name a module after it, or symbols in its body, one a line',
    )
  const module = await openModule(call, call.argument)
  const select = selectMembers(call, module, { name: '', members: module.members })
  const symbols = select(module.members, true)
  const { slugify = slug } = call.project
  const anchorOf = (title: string): string | undefined => {
    const group = Object.values(PAGE_KINDS).find((kind) => kind.title === title)?.group
    return call.options['typedoc-anchors'] && group ? slugify(group) : undefined
  }
  return [...Object.values(GROUP_TITLES), OTHERS, UNDERSCORED].map((title) =>
    table(
      title,
      symbols.filter((symbol) => groupOf(symbol) === title).map((symbol) => symbolRow(call, module, symbol)),
      anchorOf(title),
    ),
  )
}

/** `::: autosummary`: a table of links and first sentences. */
export const autosummary = defineDirective({
  name: 'autosummary',
  summary:
    'Shows a table of links and first sentences, for a module or for the names in its body, one a line.',
  argumentName: 'MODULE',
  options: { ...selectionOptions, 'typedoc-anchors': apiOptions['typedoc-anchors'] },
  body: 'text',
  async run(call) {
    return call.body.trim() ? table('Name', await listedRows(call)) : moduleTables(call)
  },
})
