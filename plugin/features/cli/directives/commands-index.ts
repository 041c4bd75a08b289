import { heading, inlineCode, label, late, link, node, row } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { claimId, slug } from '../../../core/links/ids.ts'
import { GROUPS_NOTE, type GroupsNote } from '../content/program.ts'
import type { Entry, SiteView } from '../../../core/links/site-view.ts'
import { defineDirective } from '../../../core/directives/directive.ts'

const { compare } = new Intl.Collator('en')

const commandsOf = (site: SiteView): Entry[] =>
  site
    .entries()
    .filter(({ object }) => object.kind === 'command')
    .sort((a, b) => compare(a.object.name, b.object.name))

function commandTable(commands: Entry[]): Content {
  const rows = commands.map(({ object, url }) =>
    row([link({ url }, inlineCode(object.name)), object.summary], { about: object }),
  )
  const head = row([label('Command'), label('Summary')], { isHeader: true })
  return rows.length > 0 && node('table', { role: 'commands', title: [] }, head, rows)
}

function groupedTables(site: SiteView): Content {
  const commands = commandsOf(site)
  const notes = site
    .notes<GroupsNote>(GROUPS_NOTE)
    .filter(({ section }) => section.page.locale === site.page.locale)
    .map(({ value }) => value)
  const memberships = [...notes, ...commands.map(({ object }) => object)]
  const ids = new Set<string>()
  return [...new Set(memberships.flatMap(({ groups = [] }) => groups))].sort(compare).map((group) => {
    const names = new Set(memberships.filter(({ groups }) => groups?.includes(group)).map(({ name }) => name))
    const id = claimId(slug(`group ${group}`), ids)
    return [heading(0, id, group), commandTable(commands.filter(({ object }) => names.has(object.name)))]
  })
}

/** `::: commands-index`: every command of the site. */
export const commandsIndex = defineDirective({
  name: 'commands-index',
  summary: 'Lists every command of the site by its full name, with its summary.',
  argument: 'none',
  body: 'none',
  safe: true,
  run: () =>
    node(
      'section',
      {},
      late((site) => commandTable(commandsOf(site))),
    ),
})

/** `::: commands-by-group`: the same, under the groups that `:index-groups:` gives them. */
export const commandsByGroup = defineDirective({
  name: 'commands-by-group',
  summary: 'Lists commands under the groups that `:index-groups:` puts them in.',
  argument: 'none',
  body: 'none',
  safe: true,
  run: () => node('section', {}, late(groupedTables, true)),
})
