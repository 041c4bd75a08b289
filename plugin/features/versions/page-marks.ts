// Each page of a version is marked in its static HTML: with the version's name, which tells the theme that there
// are others, and with a canonical link to the same page in `latest`.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs'
import path from 'node:path'
import { isFile } from '../../core/project/paths.ts'
import type { VersionRecord } from './record.ts'

/** The canonical URL of an HTML file, if it has one. */
export type Canonical = (file: string) => string | undefined

const MARKS = /<meta name="lockstep-version" [^>]*>(<link rel="canonical" [^>]* data-lockstep>)?/
/** The marks follow the encoding, which must come first. */
const PLACE = /<meta charset=[^>]*>|<head>(?![^]{0,500}<meta charset=)/i
const START_BYTES = 4096

/** Canonical URLs under `root`, for the pages that `latest` has, or for all while those are not known. */
export function canonicalIn(root: string, cleanUrls: boolean, pages?: string[]): Canonical {
  const known = pages && new Set(pages)
  return (file) => {
    if (file === '404.html' || known?.has(file) === false) return undefined
    const url = file.replace(/(^|\/)index\.html$/, '$1').replace(/\.html$/, cleanUrls ? '' : '.html')
    return root + url.split('/').map(encodeURIComponent).join('/')
  }
}

function marksFor(name: string, canonical: string | undefined): string {
  const link =
    canonical && `<link rel="canonical" href="${canonical.replaceAll('&', '&amp;')}" data-lockstep>`
  return `<meta name="lockstep-version" content="${name}">${link ?? ''}`
}

function marked(html: string, name: string, canonical: string | undefined): string {
  const plain = html.replace(MARKS, '')
  const head = plain.slice(0, plain.indexOf('</head>'))
  // HTML that the site only copies, from its public folder, stays as it is.
  if (!/__VP_|check-dark-mode|content="?VitePress/.test(plain)) return html
  const hasOwn = /<link\b[^>]*\brel=["']?canonical/i.test(head)
  return plain.replace(PLACE, (before) => before + marksFor(name, hasOwn ? undefined : canonical))
}

function startOf(file: string): string {
  const descriptor = openSync(file, 'r')
  try {
    const bytes = Buffer.alloc(START_BYTES)
    return bytes.toString('utf8', 0, readSync(descriptor, bytes))
  } finally {
    closeSync(descriptor)
  }
}

/** The pages of a built version whose marks are missing or out of date, each with its right HTML. */
export function* pagesToMark(
  folder: string,
  { name, files }: VersionRecord,
  canonical: Canonical | undefined,
): Generator<[file: string, html: string]> {
  for (const file of files) {
    const page = path.join(folder, file)
    if (!file.endsWith('.html') || !isFile(page)) continue
    // Every run looks at every page of every version, so it reads a whole page only to change it.
    if (MARKS.exec(startOf(page))?.[0] === marksFor(name, canonical?.(file))) continue
    const html = readFileSync(page, 'utf8')
    const wanted = marked(html, name, canonical?.(file))
    if (wanted !== html) yield [file, wanted]
  }
}
