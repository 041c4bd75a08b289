// A source file as a page of its own. It is plain HTML beside the site, so the bundler never sees it.
import path from 'node:path'
import type { Project } from '../../../core/project/project.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Place } from '../model.ts'
import { highlighted } from '../../../core/content/blocks.ts'
import { h, label, type Content } from '../../../core/content/content.ts'
import type { ObjectIdentity } from '../../../core/links/objects.ts'
import type { Publisher } from '../../../core/directives/directive.ts'

export const SOURCE_NOTE = 'api-source'

/** Says that an entry documents what is declared on a line. */
export interface SourceNote extends Place {
  object: ObjectIdentity
}

/** Follows the reader's choice in VitePress, which shares this origin. */
const APPEARANCE = `{
  const chosen = localStorage.getItem('vitepress-theme-appearance') ?? 'auto'
  const dark = chosen === 'auto' ? matchMedia('(prefers-color-scheme: dark)').matches : chosen === 'dark'
  document.documentElement.classList.toggle('dark', dark)
}`

const STYLE = `
:root { --text: #3c3c43; --faint: #67676c; --paper: #fff; --rule: #e2e2e3; --link: #3451b2; --mark: #eab30829; color-scheme: light }
.dark { --text: #dfdfd6; --faint: #98989f; --paper: #1b1b1f; --rule: #2e2e32; --link: #a8b1ff; color-scheme: dark }
body { margin: 0; color: var(--text); background: var(--paper); font: 14px/22px system-ui, sans-serif }
a { color: var(--link); text-decoration: none }
a:hover { text-decoration: underline }
header { display: flex; gap: 16px; padding: 12px 16px; border-bottom: 1px solid var(--rule) }
h1 { margin: 0; font: inherit; font-weight: 600; overflow-wrap: anywhere }
main { display: flex; padding: 12px 0 50vh }
pre, code, nav { margin: 0; font: 13px/22px ui-monospace, Menlo, Consolas, monospace; tab-size: 4 }
pre { flex: 1; min-width: 0; overflow-x: auto }
pre span { color: var(--shiki-light) }
.dark pre span { color: var(--shiki-dark) }
.line { display: inline-block; min-width: 100%; scroll-margin-top: 30vh }
.line:target { background: var(--mark) }
nav div { display: flex; justify-content: space-between; gap: 8px; height: 22px; padding: 0 12px }
nav a:last-child { margin-left: auto; color: var(--faint) }`

export async function sourcePage(
  { site, html }: Publisher,
  project: Project,
  file: string,
  address: string,
): Promise<string> {
  const text = readText(path.resolve(project.root, file)).replace(/\n$/, '')
  const toRoot = '../'.repeat(address.split('/').length - 1)
  const notes = site.notes<SourceNote>(SOURCE_NOTE).filter(({ value }) => value.file === file)
  const objectsByLine = new Map(notes.toReversed().map(({ value }) => [value.line, value.object]))

  function wayBack(line: number): Content {
    const object = objectsByLine.get(line)
    const entry = object && site.resolve({ object })
    if (!entry || !('url' in entry)) return undefined
    return h('a', { href: toRoot + entry.url, title: object.name }, label('docs'))
  }

  const numbers = text
    .split('\n')
    .map((_, index) =>
      h('div', {}, wayBack(index + 1), h('a', { href: `#L${index + 1}`, tabindex: -1 }, `${index + 1}`)),
    )
  const language = /\.[cm]?([jt]sx?)$/.exec(file)?.[1] ?? 'json'
  const code = highlighted({ text, language, lineAttributes: (index) => ({ id: `L${index + 1}` }) })
  const title = await html(h('title', {}, file))
  const body = await html([
    h('header', {}, h('a', { href: toRoot }, label('Home')), h('h1', {}, file)),
    h('main', {}, h('nav', {}, numbers), h('pre', { tabindex: 0 }, h('code', {}, code))),
  ])
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">${title}`
  return `<!doctype html><html lang="en"><head>${head}<script>${APPEARANCE}</script><style>${STYLE}</style></head><body>${body}</body></html>\n`
}
