// For commands that edit an author's file, whatever its encoding.
import { decodeText } from '../core/project/text-file.ts'

/** A file is edited as a string of its own code units, so that bytes which decode to nothing survive. */
export interface Codec {
  unitsOf(bytes: Buffer): string
  bytesOf(units: string): Buffer
  /** Nothing if the encoding lacks one of the characters. */
  encode(text: string): string | undefined
}

export function codecOf(encoding: string): Codec {
  if (encoding.startsWith('utf-16')) {
    const inOrder = (bytes: Buffer): Buffer => (encoding.endsWith('be') ? Buffer.from(bytes).swap16() : bytes)
    return {
      unitsOf: (bytes) => inOrder(bytes).toString('utf16le'),
      bytesOf: (units) => inOrder(Buffer.from(units, 'utf16le')),
      encode: (text) => text,
    }
  }
  const upperHalf = decodeText(
    Uint8Array.from({ length: 128 }, (_, index) => 128 + index),
    'windows-1252',
  )
  return {
    unitsOf: (bytes) => bytes.toString('latin1'),
    bytesOf: (units) => Buffer.from(units, 'latin1'),
    encode(text) {
      if (encoding === 'utf-8') return Buffer.from(text).toString('latin1')
      if ([...text].some((character) => character > '\x7f' && !upperHalf.includes(character)))
        return undefined
      return text.replace(/[^\0-\x7f]/g, (character) =>
        String.fromCharCode(128 + upperHalf.indexOf(character)),
      )
    },
  }
}

/** Each with its line end. */
export const linesOf = (units: string): string[] => units.split(/(?<=\n|\r(?!\n))/)
