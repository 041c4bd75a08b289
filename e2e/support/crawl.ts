import { readFileSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'node-html-parser'
import { globSync } from 'tinyglobby'

const ORIGIN = 'http://site.invalid'

/**
 * The dead links, dead fragments and duplicate ids of a built site, whose root is served at `base`.
 * It reads the pages as they are without JavaScript, and the URLs of `lockstep.json`.
 */
export function crawl(folder: string, base = '/'): string[] {
  const files = new Set(globSync('**/*', { cwd: folder, dot: true }))
  const read = (file: string): string => readFileSync(path.join(folder, file), 'utf8')
  const faults = new Set<string>()
  const idsOf = new Map<string, Set<string>>()
  const linksOf = new Map<string, string[]>()

  for (const file of [...files].filter((name) => name.endsWith('.html'))) {
    const page = parse(read(file), { blockTextElements: { script: true, style: true } })
    const ids = new Set<string>()
    for (const id of page.querySelectorAll('[id]').map((element) => element.getAttribute('id'))) {
      if (ids.has(id)) faults.add(`${file}: duplicate id "${id}"`)
      ids.add(id)
    }
    idsOf.set(file, ids)
    const links = page.querySelectorAll('a[href], img[src]')
    linksOf.set(
      file,
      links.map((link) => link.getAttribute('href') ?? link.getAttribute('src')),
    )
  }
  if (idsOf.size === 0) throw new Error(`${folder} holds no page`)
  if (files.has('lockstep.json')) {
    const { objects } = JSON.parse(read('lockstep.json'))
    linksOf.set(
      'lockstep.json',
      objects.flatMap(({ url, usedIn }) => [url, ...usedIn].map((to) => base + to)),
    )
  }

  for (const [file, links] of linksOf) {
    for (const href of new Set(links)) {
      const url = new URL(href, ORIGIN + base + encodeURI(file))
      if (url.origin !== ORIGIN) continue
      const name = decodeURIComponent(url.pathname.slice(base.length))
      const target = [name, `${name}.html`, path.posix.join(name, 'index.html')].find((each) =>
        files.has(each),
      )
      const fragment = decodeURIComponent(url.hash.slice(1))
      if (!url.pathname.startsWith(base) || !target) faults.add(`${file}: dead link "${href}"`)
      else if (fragment && idsOf.get(target)?.has(fragment) === false)
        faults.add(`${file}: dead fragment "${href}"`)
    }
  }
  return [...faults].sort()
}
