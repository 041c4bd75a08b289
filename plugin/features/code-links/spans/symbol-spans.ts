// Which symbol a code span means. A wrong link is worse than none, so an ordinary word needs more evidence than `createDraft`.
import { append } from '../../../core/group-by.ts'
import type { Destination, Entry, SiteView } from '../../../core/links/site-view.ts'
import { escapeRegExp } from '../../../core/text/escape-regexp.ts'
import { PYTHON } from '../../../languages/python/keys.ts'
import type { SpanReader } from '../linker.ts'
import { only, unlinkedCount, type PageEvidence } from './evidence.ts'

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/u.source
/** `a.b`, `new A()`, `.b()`, `A<T>`, `f(x)` or `key: value`. */
const SPAN = new RegExp(
  `^(?:new |await )?(?<dot>\\.)?(?<path>${NAME}(?:[.#]${NAME})*)(?:<[^()]*>)?(?:(?<call>\\([^()]*\\))|(?<value>: .+))?$`,
  'u',
)

/** `createDraft`, `$patch` and `MAX_SIZE` are no words of a language. `current` and `Options` are. */
const isCoined = (name: string): boolean => /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}|[$_]/u.test(name)

const DATA_FILE = /\.(?:jsonc?|ya?ml|toml)\b|\btsconfig\b/

/** The browser's, which Node does not have. */
const WEB_GLOBALS =
  /^(?:Window|Document|Element|Node|Text|Comment|Range|Selection|Location|History|Storage|Image|Option|Worker|Animation|Notification|window|document|location|history|localStorage|open|close|alert|HTML\w*Element)$/
const isGlobal = (name: string): boolean => name in globalThis || WEB_GLOBALS.test(name)

const ownerOf = ({ object }: Entry): string => `${object.module}:${object.name.replace(/\.[^.]*$/, '')}`
const isMember = ({ object }: Entry): boolean => object.name.includes('.')
const isCallable = ({ object }: Entry): boolean =>
  ['function', 'method', 'class'].includes(object.kind) || /=>/.test(object.signature ?? '')

/** The page's code declares the name, or imports it from somewhere else. */
function isTaken(name: string, page: PageEvidence): boolean {
  const before = String.raw`\b(?:const|let|var|function\*?|class|interface|type|enum|import)\s+|\b(?:import|const)\s+(?:type\s+|\w+,\s*)?\{[^{}]{0,500}`
  return (
    unlinkedCount(
      page,
      new RegExp(`(?=${escapeRegExp(name)})(?<=${before})(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`, 'g'),
    ) > 0
  )
}

/** The page has the name as a key of some data file too, as `exports` may be an option and a field of package.json. */
function isDataKey(name: string, { snippets, spans }: PageEvidence): boolean {
  const key = new RegExp(`^[\\s{]*"?${escapeRegExp(name)}"? *[:=]`, 'm')
  return (
    snippets.some(({ language, text }) => DATA_FILE.test(`.${language}`) && key.test(text)) ||
    spans.some(({ text, sentence }) => text === name && DATA_FILE.test(sentence))
  )
}

/** What the page's own code shows a name to be. It must be one thing, and more often that than anything else. */
function shownByCode(name: string, page: PageEvidence): Entry | undefined {
  const uses = page.linked.filter(({ word, entry }) => word === name && entry.object.declarations)
  const entry = only(uses.map((use) => use.entry))
  if (!entry || isCoined(name)) return entry
  // As a key, a member, a call or a variable. A comment has none of these forms.
  const word = escapeRegExp(name)
  const others = new RegExp(`(?<![\\w$-])${word}(?=["']?:|[(.]\\S| =)|(?<=\\.)${word}(?![\\w$])`, 'g')
  return unlinkedCount(page, others) <= uses.length && !isTaken(name, page) ? entry : undefined
}

export function symbolSpans(site: SiteView): SpanReader {
  const named = new Set<string>()
  const members = new Map<string, Entry[]>()
  const modules = new Set<string | undefined>()
  for (const entry of site.entries().filter(({ object }) => object.language !== PYTHON)) {
    const { name, aliases = [], declarations, kind, module } = entry.object
    modules.add(module)
    if (!declarations || kind === 'module') continue
    for (const each of [{ name }, ...aliases]) named.add(each.name)
    if (isMember(entry)) append(members, name.slice(name.lastIndexOf('.') + 1), entry)
  }
  const exactly = (target: string): Entry | undefined =>
    named.has(target.replace('#', '.')) ? (site.resolve({ target }) as Partial<Destination>).entry : undefined

  /** A member with a coined name, of something that the page deals with. */
  function memberInPlay(name: string, page: PageEvidence): Entry | undefined {
    if (!isCoined(name) || !members.has(name) || isTaken(name, page)) return undefined
    const owners = new Set([...page.entries].map(ownerOf))
    const all = members.get(name)!
    // A `$` marks a name as a library's own. Types that inherit the member repeat its entry.
    const declared = all.map(
      ({ object }) => (site.resolve({ declaration: object.declarations! }) as Partial<Destination>).entry!,
    )
    const isMarked = name.startsWith('$') && page.entries.size > 0
    return only(all.filter((entry) => owners.has(ownerOf(entry)))) ?? (isMarked ? only(declared) : undefined)
  }

  /** Whether a plain word may as well be an export, or a member of something else that the page deals with. */
  function hasRival(name: string, entry: Entry, page: PageEvidence): boolean {
    const owners = new Set([...page.entries].map(ownerOf))
    const isOther = ({ object }: Entry): boolean =>
      !object.declarations!.some((key) => entry.object.declarations!.includes(key))
    return (
      named.has(name) ||
      (members.get(name) ?? []).some((other) => isOther(other) && owners.has(ownerOf(other)))
    )
  }

  /** `store.$patch`, where `store` is a variable of the guide. */
  function throughValue(path: string, page: PageEvidence): Entry | undefined {
    const name = path.slice(path.lastIndexOf('.') + 1)
    const written = page.linked.filter(
      ({ word, snippet, start }) => word === name && snippet.text.endsWith(path, start + name.length),
    )
    if (written.length > 0) return only(written.map(({ entry }) => entry))
    const root = path.slice(0, path.indexOf('.'))
    const entry =
      isCoined(name) && !isGlobal(root) && !/^\p{Lu}/u.test(root)
        ? (shownByCode(name, page) ?? (name.startsWith('$') ? memberInPlay(name, page) : undefined))
        : undefined
    return entry && isMember(entry) ? entry : undefined
  }

  return ({ text, sentence }, page) => {
    const { dot, path, call, value } = SPAN.exec(text)?.groups ?? {}
    if (!path || (dot && !call) || (modules.has(path) && !call)) return undefined
    if (/[.#]/.test(path)) return (!dot && exactly(path)) || throughValue(path, page)

    const exported = dot || value ? undefined : exactly(path)
    const isOpen = page.linked.some(({ word }) => word === path)
    const isTelling =
      isCoined(path) || /^\p{Lu}\p{Ll}/u.test(path) || (call && exported && isCallable(exported))
    if (exported && !isOpen && isTelling && !isGlobal(path) && !isTaken(path, page)) return exported

    const entry = isOpen ? shownByCode(path, page) : exported ? undefined : memberInPlay(path, page)
    if (!entry || !isMember(entry)) return dot || value ? undefined : entry
    if (!isCoined(path) && !dot && hasRival(path, entry, page)) return undefined
    return (value ? DATA_FILE.test(sentence) : isDataKey(path, page)) ? undefined : entry
  }
}
