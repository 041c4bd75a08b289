// Markdown files as GitHub shows them.
import { posix } from 'node:path'
import GithubSlugger from 'github-slugger'
import MarkdownIt from 'markdown-it'
import { parse } from 'node-html-parser'

const md = new MarkdownIt({ html: true })

export const onGitHub = (markdown: string) =>
  parse(md.render(markdown.replace(/^---\n[^]*?\n---\n/, '')), { blockTextElements: {} })

/** Each relative link that names no file, or no anchor in its file. */
export function deadLinks(files: Map<string, string | Uint8Array>): string[] {
  const pages = [...files]
    .filter(([name]) => name.endsWith('.md'))
    .map(([name, text]) => [name, onGitHub(String(text))] as const)
  const anchors = new Map(
    pages.map(([name, page]) => {
      const slugger = new GithubSlugger()
      const headings = page
        .querySelectorAll('h1,h2,h3,h4,h5,h6')
        .map(({ textContent }) => slugger.slug(textContent))
      return [name, new Set([...headings, ...page.querySelectorAll('[id]').map(({ id }) => id)])]
    }),
  )
  return pages.flatMap(([name, page]) =>
    page.querySelectorAll('a[href], img').flatMap((link) => {
      const url = link.getAttribute('href') ?? link.getAttribute('src')!
      if (/^[a-z]+:/.test(url)) return []
      const [file, id] = url.split('#').map(decodeURIComponent)
      const target = file ? posix.join(posix.dirname(name), file) : name
      return files.has(target) && !file!.startsWith('/') && (!id || anchors.get(target)?.has(id))
        ? []
        : `${name}: ${url}`
    }),
  )
}
