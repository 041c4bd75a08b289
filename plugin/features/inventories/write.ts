// objects.inv: four header lines, then a zlib stream of `name domain:role priority uri label` lines.
import { deflateSync } from 'node:zlib'
import { readManifest } from '../../core/project/manifest.ts'
import type { Project } from '../../core/project/project.ts'
import { slug } from '../../core/links/ids.ts'
import type { Entry } from '../../core/links/site-view.ts'
import { namedTargets, type NamedTarget, type PageOutline } from '../../core/links/outline.ts'
import type { SiteIndex } from '../../core/links/site-index.ts'
import { PYTHON } from '../../languages/python/keys.ts'
import { tryPyproject } from '../../languages/python/pyproject.ts'
import type { InventoryItem } from './read.ts'

export const INVENTORY_FILE = 'objects.inv'

/** Sphinx's JavaScript domain has no role for types. Of two objects with one name and role, the earlier kind is listed. */
const ROLES = new Map([
  ['class', 'js:class'],
  ['enum', 'js:class'],
  ['interface', 'js:class'],
  ['type', 'js:class'],
  ['function', 'js:function'],
  ['variable', 'js:data'],
  ['method', 'js:method'],
  ['constructor', 'js:method'],
  ['property', 'js:attribute'],
  ['member', 'js:attribute'],
  ['prop', 'js:attribute'],
  ['module', 'js:module'],
  ['namespace', 'js:module'],
  ['option', 'std:cmdoption'],
  ['argument', 'std:cmdoption'],
  ['config', 'std:confval'],
])
const KINDS = [...ROLES.keys()]

/** Sphinx's search leaves out what has this priority. */
const UNLISTED = -1
type Line = InventoryItem & { priority: number }

/** Sphinx's name for `tool build --watch` is `tool-build.--watch`. */
export const optionName = (name: string): string => name.replace(/ (?=\S+$)/, '.').replaceAll(' ', '-')

const PYTHON_ROLES: Record<string, string> = {
  enum: 'class',
  type: 'data',
  variable: 'data',
  constructor: 'method',
  property: 'attribute',
  member: 'attribute',
}

/** As autodoc lists it: by its full name, and unlisted by the others that it can be imported under. */
function pythonLines({ object, url: uri, alsoIn = [] }: Entry): Line[] {
  const { kind, term = '', aliases = [] } = object
  const role = `py:${/(?:exception|property)$/.exec(term)?.[0] ?? PYTHON_ROLES[kind] ?? kind}`
  return [object, ...alsoIn, ...aliases].map(({ name, module = object.module }, index) => ({
    name: kind === 'module' ? name : `${module}.${name}`,
    role,
    uri,
    priority: index > 0 ? UNLISTED : Number(kind !== 'module'),
  }))
}

function entryLines(entry: Entry): Line[] {
  const { object, url: uri, alsoIn = [] } = entry
  if (object.language === PYTHON) return pythonLines(entry)
  const role = ROLES.get(object.kind) ?? `std:${slug(object.kind) || 'object'}`
  const names = [object, ...(object.aliases ?? []), ...alsoIn].flatMap(({ name, module = object.module }) => {
    if (role === 'std:cmdoption') return optionName(name)
    return module && object.kind !== 'module' ? [name, `${module}.${name}`] : name
  })
  const lines = names.map((name, index) => ({ name, role, uri, priority: index === 0 ? 1 : UNLISTED }))
  // Sphinx has no role for a command, but `:ref:` reaches a label.
  const asLabel = { name: slug(object.name), role: 'std:label', uri, label: object.name, priority: UNLISTED }
  return object.kind === 'command' ? [...lines, asLabel] : lines
}

function labelLine(page: PageOutline, { id, title }: NamedTarget): Line {
  return {
    name: id.toLowerCase(),
    role: 'std:label',
    uri: `${page.url}#${id}`,
    label: title,
    priority: UNLISTED,
  }
}

function docLine({ route, url, title }: PageOutline): Line {
  return { name: route.replace(/\.md$/, ''), role: 'std:doc', uri: url, label: title, priority: UNLISTED }
}

const oneLine = (text: string): string => text.replace(/[\s\x1c-\x1e\x85]+/g, ' ').trim()

/** The Sphinx inventory of the root locale's objects, pages, `:name:`s and headings. */
export function writeInventory(project: Project, index: SiteIndex): Uint8Array {
  const inRoot = index.pages.filter(({ locale }) => locale === 'root')
  const pages = inRoot.length > 0 ? inRoot : index.pages
  const rank = ({ object }: Entry): number => KINDS.indexOf(object.kind) + (object.static ? KINDS.length : 0)
  const objects = index
    .view()
    .entries()
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(entryLines)
  const all = [
    ...pages.flatMap((page) => namedTargets(page).map((target) => labelLine(page, target))),
    ...objects.sort((a, b) => b.priority - a.priority),
    ...pages.map(docLine),
    ...pages.flatMap((page) =>
      page.headings.filter(({ generated }) => !generated).map((heading) => labelLine(page, heading)),
    ),
  ]

  const lines = new Map<string, string>()
  for (const { name, role, priority, uri, label = '' } of all) {
    const key = `${oneLine(name)} ${role}`
    const location = uri.replace(/[\s$]/g, encodeURIComponent)
    if (oneLine(name) && !lines.has(key))
      lines.set(key, `${key} ${priority} ${location} ${oneLine(label) || '-'}\n`)
  }
  const { name = '', version = '' } = { ...tryPyproject(project.root), ...readManifest(project.root) }
  const header = [
    '# Sphinx inventory version 2',
    `# Project: ${oneLine(name)}`,
    `# Version: ${oneLine(String(version))}`,
    '# The remainder of this file is compressed using zlib.\n',
  ]
  return Buffer.concat([Buffer.from(header.join('\n')), deflateSync([...lines.values()].sort().join(''))])
}
