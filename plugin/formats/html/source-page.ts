// A source file as a page of its own. It is plain HTML beside the site, so the bundler never sees it.
import { label } from '../../core/content/build.ts'
import type { CodeNode, Content, NodeOf } from '../../core/content/nodes.ts'
import { h, type Element } from './elements.ts'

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

const raw = (tag: string, text: string): Element => ({ ...h(tag, {}, text), isRaw: true })

export function sourcePage({ file, toRoot, entries, children }: NodeOf<'sourcePage'>): Content {
  const numbers = (children[0] as CodeNode).text.split('\n').map((_, index) => {
    const entry = entries.get(index + 1)
    const wayBack = entry && h('a', { href: toRoot + entry.url, title: entry.name }, label('docs'))
    return h('div', {}, wayBack, h('a', { href: `#L${index + 1}`, tabindex: -1 }, `${index + 1}`))
  })
  const head = [
    h('meta', { charset: 'utf-8' }),
    h('meta', { name: 'viewport', content: 'width=device-width,initial-scale=1' }),
    h('title', {}, file),
    raw('script', APPEARANCE),
    raw('style', STYLE),
  ]
  const body = [
    h('header', {}, h('a', { href: toRoot }, label('Home')), h('h1', {}, file)),
    h('main', {}, h('nav', {}, numbers), h('pre', { tabindex: 0 }, h('code', {}, children))),
  ]
  return [h('!doctype html'), h('html', { lang: 'en' }, h('head', {}, head), h('body', {}, body)), '\n']
}
