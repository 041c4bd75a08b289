// The text of a file that a directive shows.
import { confirmWindows1252 } from '../../core/project/misread-text.ts'
import { Problem } from '../../core/project/problem.ts'
import { decodeText, detectEncoding, readBytes } from '../../core/project/text-file.ts'
import type { DirectiveCall } from '../../core/directives/directive.ts'

export const encodingOption = {
  type: 'string',
  value: 'NAME',
  help: "The file's encoding, such as `shift_jis`. Detected by default.",
} as const

type FileCall = Pick<
  DirectiveCall<{ encoding?: string }>,
  'options' | 'optionAt' | 'resolve' | 'watch' | 'warn' | 'project'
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

/** The web's name for the encoding that the author wrote. */
function namedEncoding(bytes: Buffer, call: FileCall, written: string): string {
  const name = written.toLowerCase().replace(/(?<!shift)_/g, '-')
  // The name alone does not give the byte order.
  if (name === 'utf-16' && detectEncoding(bytes) === 'utf-16be') return 'utf-16be'
  try {
    return new TextDecoder(WEB_NAMES.get(name) ?? name).encoding
  } catch {
    const hint = 'use a name such as utf-8, utf-16le or windows-1252'
    throw new Problem(`unknown encoding "${written}"`, hint, call.optionAt('encoding'))
  }
}

/** Reads and watches the file that the author calls `name`. */
export function includedText(call: FileCall, name: string): { file: string; text: string } {
  const file = call.resolve(name)
  call.watch(file)
  const bytes = readBytes(file)
  const encoding = call.options.encoding ? namedEncoding(bytes, call, call.options.encoding) : undefined
  const text = decodeText(bytes, encoding)
  if (text.includes('\0'))
    throw new Problem(
      `"${name}" is not a text file: it holds a zero byte`,
      'save it as text, or name its :encoding:',
    )

  if (encoding === 'windows-1252') confirmWindows1252(call.project, file)
  // Text that is garbled as UTF-8, or by a guess, is found once the page is rendered.
  const broken = encoding && encoding !== 'utf-8' ? text.indexOf('\ufffd') : -1
  if (broken >= 0) {
    const at = { file, line: text.slice(0, broken).split('\n').length }
    const message = `"${name}" has bytes that are not valid in the encoding ${call.options.encoding}`
    call.warn(
      new Problem(message, 'save it as UTF-8, or name the right one with :encoding:', at).withCode(
        'wrong-encoding',
      ),
    )
  }
  return { file, text }
}
