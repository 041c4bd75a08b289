import { heading } from '../../../core/content/blocks.ts'
import { h, label, late, link, type Content } from '../../../core/content/content.ts'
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
    h(
      'tr',
      { class: 'ls-item', 'data-kind': object.kind, 'data-name': object.name },
      h('td', {}, link({ url }, h('code', {}, object.name))),
      h('td', {}, object.summary),
    ),
  )
  const head = h('thead', {}, h('tr', {}, h('th', {}, label('Command')), h('th', {}, label('Summary'))))
  return rows.length > 0 && h('table', { class: 'ls-commands', tabindex: 0 }, head, h('tbody', {}, rows))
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
    h(
      'div',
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
  run: () => h('div', {}, late(groupedTables)),
})
