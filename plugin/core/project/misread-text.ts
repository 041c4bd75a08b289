// Finds text that a page shows garbled, because its file is in another encoding than it was read in.
import { isUtf8 } from 'node:buffer'
import type { Diagnostic } from './problem.ts'
import type { Project } from './project.ts'
import { decodeText, detectEncoding, readBytes } from './text-file.ts'

/** A word that is wrong in one reading of a file. */
interface GarbledWord {
  word: string
  line: number
  encoding: 'UTF-8' | 'Windows-1252'
}

const WORD = /[A-Za-z\x80-\uffff]+/g
const BEYOND_ASCII = /[^\0-\x7f]/

const ACCENTED = '[À-ÖØ-öø-þŠšŒœŽž]'
/** What no Western text holds, and other encodings give all the time when they are read as Windows-1252. */
const NOT_WESTERN = new RegExp(
  [
    '[\\x80-\\x9f¤¦¨¯¸ƒˆ˜ÿŸ]',
    // UTF-8.
    '[ÂÃ][\\xa0-\\xbf€‚„…†‡‰‹‘’“”•–—™›]|â€',
    `${ACCENTED}{4}`,
    // A capital after a small letter, or a sign inside a word.
    '\\p{Ll}[À-ÖØ-ÞŠŒŽ]|[à-öø-þšœž][A-Z]',
    '\\p{L}[¡-¬®-³¶¹¼-¿€‚„†‡‰‹•™›÷]+\\p{L}',
    // An accented letter beside a sign that is no punctuation.
    `${ACCENTED}[¡-©¬°±µ¶¼-¿‚„†‡‰‹×÷]|[¢-©¬®°-³µ¶¹¼-¾†‡‰•™×÷]${ACCENTED}|[¢-©¬®°-³µ¶¹¼-¾†‡‰][¡-¥©¬®¶¼-¿†‡‰]`,
    '[^\\0-\\x7f]{6}',
  ].join('|'),
  'u',
)

/** The Western words that have no plain letter. */
const SHORT_WORD = /^(?:[àáåéèíóòôø]|çà|þ.|öö)$/i

function isWestern(word: string): boolean {
  const letters = word.replace(/^[«“„‘‹¡¿\xa0]+|[»”“’›…\xa0]+$/g, '')
  const isOdd = /^[^a-z]{2,}$/i.test(letters) && /[À-ÖØ-öø-þ]/.test(letters) && !SHORT_WORD.test(letters)
  return !isOdd && !NOT_WESTERN.test(word)
}

function wordsBeyondAscii(bytes: Buffer, encoding: GarbledWord['encoding']): GarbledWord[] {
  return decodeText(bytes, encoding)
    .split('\n')
    .flatMap((text, index) =>
      (BEYOND_ASCII.test(text) ? text.match(WORD)! : [])
        .filter((word) => BEYOND_ASCII.test(word))
        .map((word) => ({ word, line: index + 1, encoding })),
    )
}

function garbledWords(bytes: Buffer): GarbledWord[] {
  if (isUtf8(bytes) || bytes.includes(0)) return []
  const guessed = detectEncoding(bytes) === 'windows-1252' ? wordsBeyondAscii(bytes, 'Windows-1252') : []
  const odd = guessed.filter(({ word }) => !isWestern(word))
  // VitePress and Node read a file as UTF-8, whatever Lockstep takes it for.
  const broken = wordsBeyondAscii(bytes, 'UTF-8').filter(({ word }) => word.includes('\ufffd'))
  // Where many words are odd, the rest look Western only by chance.
  return [...odd, ...(odd.length * 3 >= guessed.length ? guessed : []), ...broken]
}

interface GarbledFiles {
  wordsOf(file: string): GarbledWord[]
  /** The files that the author says are in Windows-1252. */
  confirmed: Set<string>
  fileChanged(file: string): void
}

function garbledFiles(project: Project): GarbledFiles {
  const known = new Map<string, GarbledWord[]>()
  const confirmed = new Set<string>()
  function read(file: string): GarbledWord[] {
    try {
      return project.owns(file) ? garbledWords(readBytes(file)) : []
    } catch {
      // Whatever needed the file has said that it cannot be read.
      return []
    }
  }
  return {
    confirmed,
    wordsOf: (file) => known.get(file) ?? known.set(file, read(file)).get(file)!,
    fileChanged(file) {
      known.delete(file)
      confirmed.delete(file)
    },
  }
}

/** Says that a file is in Windows-1252, however odd its text looks. */
export function confirmWindows1252(project: Project, file: string): void {
  project.service(garbledFiles).confirmed.add(file)
}

function warning(project: Project, file: string, { word, line, encoding }: GarbledWord): Diagnostic {
  const name = project.relative(file)
  const shown = word.slice(0, 30).replace(/[\x80-\x9f]/g, '\ufffd')
  return {
    severity: 'warning',
    code: 'wrong-encoding',
    file,
    line,
    message:
      encoding === 'UTF-8'
        ? `"${name}" has bytes that are not valid in the encoding UTF-8, so it reads "${shown}"`
        : `"${name}" is not UTF-8, and in the encoding Windows-1252 it reads "${shown}"`,
    hint: 'save it as UTF-8; for csv-table and literalinclude, :encoding: may name another, such as gbk, shift_jis or windows-1251',
  }
}

/** A warning for each of the project's `files` that has a garbled word in the text that a page shows. */
export function garbledOnPage(project: Project, files: Iterable<string>, shown: () => string): Diagnostic[] {
  const { wordsOf, confirmed } = project.service(garbledFiles)
  const suspects = [...files].filter((file) => wordsOf(file).length > 0)
  if (suspects.length === 0) return []
  const words = new Set(shown().match(WORD))
  return suspects.flatMap((file) => {
    const first = wordsOf(file).find(
      ({ word, encoding }) => words.has(word) && (encoding === 'UTF-8' || !confirmed.has(file)),
    )
    return first ? warning(project, file, first) : []
  })
}

/** A warning for the lines of a file that VitePress shows, since it reads nothing but UTF-8. */
export function garbledInVitePress(
  project: Project,
  file: string,
  start: number,
  count: number,
): Diagnostic[] {
  const first = project
    .service(garbledFiles)
    .wordsOf(file)
    .find(({ line, encoding }) => encoding === 'UTF-8' && line >= start && line < start + count)
  return first ? [warning(project, file, first)] : []
}
