import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { Problem, messageOf } from './problem.ts'

/** The size of the largest file that a directive reads. */
export const MAX_FILE_BYTES = 10 * 1024 * 1024

/** The encoding that a byte-order mark declares, else UTF-8 where most bytes allow it, else Windows-1252. */
export function detectEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // UTF-16 without a mark still shows in the zero half of its first Latin letters.
  if (bytes.length >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return 'utf-16le'
  if (bytes.length >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return 'utf-16be'
  if (isUtf8(bytes) || (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)) return 'utf-8'
  // A stray byte in UTF-8 should cost that byte, and not every accent in the file.
  const beyondAscii = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, '')
  const whole = beyondAscii.replaceAll('\ufffd', '').length
  const broken = beyondAscii.length - whole
  // Other encodings give valid UTF-8 by chance, but seldom its Latin letters and punctuation.
  const isLatin = /^[\xa0-\u017f\u2010-\u20ac\ufffd]+$/.test(beyondAscii)
  return whole > 2 * broken || (isLatin && whole >= broken) ? 'utf-8' : 'windows-1252'
}

const withUnixLines = (text: string): string => text.replace(/\r\n?/g, '\n')

/** Text with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array, encoding: string = detectEncoding(bytes)): string {
  // A streaming decoder gives two bytes for each character, in the text and in all that is cut from it.
  if (encoding === 'utf-8') {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()
    return withUnixLines(text.startsWith('\ufeff') ? text.slice(1) : text)
  }
  let decoder: TextDecoder
  try {
    decoder = new TextDecoder(encoding)
  } catch {
    throw new Problem(`unknown encoding "${encoding}"`, 'use a name such as utf-8, utf-16le or windows-1252')
  }
  // Streaming avoids a shortcut in some versions of Node that reads Windows-1252 as Latin-1.
  return withUnixLines(decoder.decode(bytes, { stream: true }) + decoder.decode())
}

/** The bytes of a file, or a `Problem` if it is missing, unreadable or past the limit. */
export function readBytes(file: string, limit: number = MAX_FILE_BYTES): Buffer {
  const name = path.basename(file)
  try {
    const stats = statSync(file)
    if (!stats.isFile()) throw new Problem(`"${name}" is not a file`, 'name a file, not a folder or a device')
    if (stats.size > limit) {
      throw new Problem(
        `"${name}" is larger than ${limit / 1024 / 1024} MB`,
        'split it, or use a smaller part',
      )
    }
    return readFileSync(file)
  } catch (error) {
    if (error instanceof Problem) throw error
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) {
      throw new Problem(
        `no file "${path.relative(process.cwd(), file)}"`,
        'paths start at the project root; "./" starts at this file and "@/" at the docs folder',
      )
    }
    throw new Problem(`cannot read "${name}": ${messageOf(error)}`, 'check its permissions')
  }
}

/** A text file, however it was saved. */
export function readText(file: string, encoding?: string): string {
  return decodeText(readBytes(file), encoding)
}
