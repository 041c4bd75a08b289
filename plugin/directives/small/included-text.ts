// The text of a file that a directive shows.
import { Problem } from '../../project/problem.ts'
import { decodeText, detectEncoding, readBytes } from '../../project/text-file.ts'
import type { DirectiveCall } from '../../syntax/directive.ts'

export const encodingOption = {
  type: 'string',
  value: 'NAME',
  help: "The file's encoding, such as `shift_jis`. Detected by default.",
} as const

type FileCall = Pick<
  DirectiveCall<{ encoding?: string }>,
  'options' | 'optionAt' | 'resolve' | 'watch' | 'warn'
>

/** Python's names for encodings, which a page from Sphinx has, where the web's differ. */
const WEB_NAMES = new Map([
  ['latin-1', 'latin1'],
  ['utf-8-sig', 'utf-8'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['mac-roman', 'macintosh'],
])

/** What another script, or UTF-8 with a damaged byte, looks like when it is read as Windows-1252. */
const GARBLED = /[^\0-\x7f]{4,20}|[ÂÃ][\xa0-\xbf]|[¤¦¨¬¯¸ƒˆ˜\x81\x8d\x8f\x90\x9d][^\0-\x7f]/

function decodeAs(bytes: Buffer, call: FileCall, written: string): string {
  const name = written.toLowerCase().replace(/(?<!shift)_/g, '-')
  const detected = detectEncoding(bytes)
  // The name alone does not give the byte order.
  const encoding = name === 'utf-16' && detected === 'utf-16be' ? detected : (WEB_NAMES.get(name) ?? name)
  try {
    return decodeText(bytes, encoding)
  } catch (error) {
    throw error instanceof Problem ? new Problem(error.message, error.hint, call.optionAt('encoding')) : error
  }
}

/** Reads and watches the file that the author calls `name`, and warns if its encoding seems to be misread. */
export function includedText(call: FileCall, name: string): { file: string; text: string } {
  const { encoding } = call.options
  const file = call.resolve(name)
  call.watch(file)
  const bytes = readBytes(file)
  const text = encoding ? decodeAs(bytes, call, encoding) : decodeText(bytes)
  if (text.includes('\0'))
    throw new Problem(
      `"${name}" is not a text file: it holds a NUL`,
      'save it as text, or name its :encoding:',
    )

  const isGuess = !encoding && detectEncoding(bytes) === 'windows-1252'
  const garbled = (isGuess ? GARBLED : encoding ? /\ufffd/ : undefined)?.exec(text)
  if (garbled) {
    const at = { file, line: text.slice(0, garbled.index).split('\n').length }
    const message = isGuess
      ? `"${name}" is not UTF-8, and as Windows-1252 it reads "${garbled[0]}"`
      : `"${name}" has bytes that are not ${encoding}`
    call.warn(new Problem(message, 'save it as UTF-8, or name its code page with :encoding:', at))
  }
  return { file, text }
}
