import type { Diagnostic } from '../project/problem.ts'
import { identityOf, type ObjectIdentity, type Reference } from './objects.ts'
import {
  sectionOf,
  type Destination,
  type Entry,
  type IndexedPage,
  type Section,
  type SiteView,
  type Unresolved,
} from './site-view.ts'
import { NO_CODE_FACTS, backlinks, type CodeFacts } from './backlinks.ts'
import { isUrl } from './link-target.ts'
import { entryTable, type EntryTable } from './entries.ts'
import { LANGUAGE_PREFIXES, findCommand, findSymbol } from './find-object.ts'
import { findLabel, findPage, pageTable, type PageTable } from './find-page.ts'
import type { PageOutline } from './outline.ts'

/**
 * Finds what follows an inventory's prefix, such as `argparse.ArgumentParser` or `doc:library/os`.
 * `isTrial` says that nobody will read why it failed, which is slow to work out.
 */
export type InventoryLookup = (name: string, isTrial?: boolean) => Destination | Unresolved

/** A declaration key such as `py:obj:pathlib.Path` is a target in other sites' inventories too. */
const INVENTORY_KEY = /^\w+:obj:/

export interface SiteIndex {
  pages: PageOutline[]
  pageTable: PageTable
  /** The site as seen from a page. With none, from the root locale. */
  view(page?: IndexedPage, report?: (diagnostic: Diagnostic) => void): SiteView
  /** The same index with the links in the site's code, from which it knows where each object is used. */
  withCodeLinks(facts: CodeFacts): SiteIndex
}

const NO_PAGE: IndexedPage = {
  path: '',
  file: '',
  route: '',
  url: '',
  locale: 'root',
  title: '',
  headings: [],
}
const NOT_DOCUMENTED: Unresolved = { problem: 'the link target is not documented' }

const toDestination = (found: Entry | Unresolved | undefined = NOT_DOCUMENTED): Destination | Unresolved =>
  'problem' in found ? found : { url: found.url, entry: found }

function once<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>()
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!
}

export function indexSite(outlines: PageOutline[], inventories: Map<string, InventoryLookup>): SiteIndex {
  const pages = outlines.toSorted((a, b) => (a.path < b.path ? -1 : 1))
  const pagesByName = pageTable(pages)
  const tableFor = once((locale: string): EntryTable => entryTable(pages, locale))

  /** A page is rendered more than once, and the search for near names is slow. */
  const symbols = new Map<string, Destination | Unresolved>()

  function onOtherSite(keys: string[] = []): Destination | undefined {
    for (const key of inventories.size > 0 ? keys.filter((it) => INVENTORY_KEY.test(it)) : [])
      for (const lookUp of inventories.values()) {
        const found = lookUp(key, true)
        if (!('problem' in found)) return found
      }
    return undefined
  }

  function resolve(reference: Reference, from: IndexedPage): Destination | Unresolved {
    const table = tableFor(from.locale)
    if ('url' in reference) return { url: reference.url, external: isUrl(reference.url) }
    if ('object' in reference) return toDestination(table.byIdentity.get(identityOf(reference.object)))
    if ('declaration' in reference) {
      // The last key of a built-in type is the URL of its own docs.
      const last = [reference.declaration].flat().at(-1) ?? ''
      if (isUrl(last) && ![reference.declaration].flat().some((key) => table.byDeclaration.has(key)))
        return { url: last, external: true }
      const keys = [reference.declaration].flat()
      const entry = keys.map((key) => table.byDeclaration.get(key)).find(Boolean)
      return (!entry && onOtherSite(keys)) || toDestination(entry)
    }

    const { target, scope, meaning } = reference
    if (isUrl(target)) return { url: target, external: true }
    if (!target)
      return { problem: 'a link has no target', hint: 'write {@link Name}, or \\{@link} for plain text' }
    const [, prefix = '', rest = ''] = /^([^:]+):(.*)$/s.exec(target) ?? []
    if (prefix === 'cli') return toDestination(findCommand(table, rest))
    if (prefix === 'doc') return findPage(pagesByName, from, rest, reference.from)
    if (prefix === 'ref') return findLabel(pagesByName, from, rest)
    const key = [from.locale, scope?.module, scope?.name, target, JSON.stringify(meaning)].join('\n')
    if (!symbols.has(key)) {
      const here = (): Destination | Unresolved => toDestination(findSymbol(table, target, scope, meaning))
      const there = inventories.get(prefix)?.(rest)
      // `py:` names a language as well as, on many sites, an inventory.
      const ofLanguage = there && 'problem' in there && LANGUAGE_PREFIXES.has(prefix) ? here() : undefined
      const found = ofLanguage && !('problem' in ofLanguage) ? ofLanguage : (there ?? here())
      symbols.set(key, ('problem' in found && onOtherSite(meaning?.declarations)) || found)
    }
    return symbols.get(key)!
  }

  const notesOf = once((kind: string) =>
    pages.flatMap((page) =>
      page.notes
        .filter((note) => note.kind === kind)
        .map(({ value, heading }) => ({ value, section: sectionOf(page, heading) })),
    ),
  )

  function withCodeLinks(facts: CodeFacts): SiteIndex {
    const backlinksFor = once((locale: string) =>
      backlinks(
        pages.filter((page) => page.locale === locale),
        facts,
        view,
      ),
    )
    // A page is parsed again when it is rendered, so its spans are found by what they say.
    const spansOn = once((path: string) => {
      const { spans = [] } = pages.find((page) => page.path === path) ?? {}
      return new Map(spans.map(({ span }) => [`${span.text}\n${span.sentence}`, facts.spanLinks.get(span)]))
    })
    function view(page = NO_PAGE, report: SiteView['report'] = () => {}): SiteView {
      const targetOf = (object: ObjectIdentity): ObjectIdentity =>
        tableFor(page.locale).byIdentity.get(identityOf(object))?.object ?? object
      return {
        page,
        pages,
        report,
        linksIn: (snippet) => facts.codeLinks.get(snippet) ?? [],
        linkOf: ({ text, sentence }) => spansOn(page.path).get(`${text}\n${sentence}`),
        entries: () => tableFor(page.locale).all,
        resolve: (reference) => resolve(reference, page),
        usedIn: (object) => backlinksFor(page.locale).sections(targetOf(object)),
        guidesTo: (object) => backlinksFor(page.locale).guides(targetOf(object)),
        notes: <T>(kind: string) => notesOf(kind) as { value: T; section: Section }[],
      }
    }
    return { pages, pageTable: pagesByName, withCodeLinks, view }
  }

  return withCodeLinks(NO_CODE_FACTS)
}
