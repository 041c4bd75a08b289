// Writes the regions of a file, and leaves every other byte as it is.
import { Problem } from '../../core/project/problem.ts'
import { detectEncoding } from '../../core/project/text-file.ts'
import { prefixLines } from '../../formats/markdown/escape.ts'
import type { Region } from '../../languages/markdown/marked-regions.ts'
import { prefixesOf } from '../../vitepress/markdown/line-editor.ts'
import { codecOf } from '../check/rewrite-file.ts'

/** Prettier would reformat the code in fences and pad tables. It honours a range only outside lists and quotes. */
function regionText(markdown: string, prefix: string): string {
  if (!markdown) return ''
  if (prefix) return `${prefixLines(`\n${markdown}\n`, prefix)}\n`
  return `<!-- prettier-ignore-start -->\n\n${markdown}\n\n<!-- prettier-ignore-end -->\n`
}

export function fillRegions(file: string, bytes: Buffer, filled: Map<Region, string>): Buffer {
  const encoding = detectEncoding(bytes)
  const codec = codecOf(encoding)
  const lines = codec.unitsOf(bytes).split(/(?<=\n|\r(?!\n))/)
  for (const [{ line, start, end }, markdown] of [...filled].toReversed()) {
    const lineEnd = /\r?\n$|\r$/.exec(lines[start - 1]!)![0]
    const text = codec.encode(regionText(markdown, prefixesOf(lines[line]!)[1]).replaceAll('\n', lineEnd))
    if (text === undefined)
      throw new Problem(`this region holds a character that ${encoding} lacks`, 'save the file as UTF-8', {
        file,
        line: line + 1,
      })
    lines.splice(start, end - start, text)
  }
  return codec.bytesOf(lines.join(''))
}
