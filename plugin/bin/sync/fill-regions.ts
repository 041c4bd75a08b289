// Writes the regions of a file, and leaves every other byte as it is.
import { Problem } from '../../core/project/problem.ts'
import { decodeText, detectEncoding } from '../../core/project/text-file.ts'
import { prefixLines } from '../../formats/markdown/escape.ts'
import { blockStarts, markedParts, type Region } from '../../languages/markdown/marked-regions.ts'
import { prefixesOf } from '../../vitepress/markdown/line-editor.ts'
import { codecOf, linesOf } from '../file-codec.ts'

const LIST_START = /^(?:[-+*]|\d+[.)])\s/

/** Prettier would reformat the code in fences and pad tables. In a list or a quote it skips blocks, but no range. */
function regionText(markdown: string, prefix: string): string {
  if (!markdown) return ''
  if (!prefix) return `<!-- prettier-ignore-start -->\n\n${markdown}\n\n<!-- prettier-ignore-end -->\n`
  const lines = markdown.split('\n')
  const starts = blockStarts(markdown)
  const blocks = starts.map((start, at) =>
    lines
      .slice(at && start, starts[at + 1])
      .join('\n')
      .replace(/\n+$/, ''),
  )
  // In a quote that is itself nested, Prettier adds a line after a skipped list at each run, unless the list ends a quote.
  const isInNestedQuote = prefix.lastIndexOf('>') > 0
  const skipped = (blocks.length > 0 ? blocks : [markdown]).map(
    (block) =>
      `<!-- prettier-ignore -->\n${isInNestedQuote && LIST_START.test(block) ? prefixLines(block, '> ') : block}`,
  )
  return `${prefixLines(`\n${skipped.join('\n\n')}\n`, prefixesOf(prefix)[1])}\n`
}

/** The line of each region and of its closing marker, if the file can be read. */
function boundsIn(bytes: Buffer, file: string): string[] {
  try {
    return markedParts(decodeText(bytes), file).flatMap((it) =>
      it.type === 'region' ? `${it.line} ${it.end}` : [],
    )
  } catch (error) {
    if (error instanceof Problem) return []
    throw error
  }
}

export function fillRegions(file: string, bytes: Buffer, filled: Map<Region, string>): Buffer {
  const encoding = detectEncoding(bytes)
  const codec = codecOf(encoding)
  const lines = linesOf(codec.unitsOf(bytes))
  const parts: string[][] = []
  const placed: { bounds: string; line: number }[] = []
  let [done, added] = [0, 0]
  for (const [{ line, prefix, start, end }, markdown] of filled) {
    const lineEnd = /\r?\n$|\r$/.exec(lines[start - 1]!)![0]
    const text = codec.encode(regionText(markdown, prefix).replaceAll('\n', lineEnd))
    if (text === undefined) {
      const at = { file, line: line + 1 }
      throw new Problem(`this region holds a character that ${encoding} lacks`, 'save the file as UTF-8', at)
    }
    const first = line + added
    added += (text ? linesOf(text).length : 0) - (end - start)
    placed.push({ bounds: `${first} ${end + added}`, line })
    parts.push(lines.slice(done, start), [text])
    done = end
  }
  const result = codec.bytesOf([...parts.flat(), ...lines.slice(done)].join(''))

  // Otherwise the next run could take the author's text for part of a region.
  const found = boundsIn(result, file)
  const moved = placed.find(({ bounds }, at) => found[at] !== bounds)
  if (!moved) return result
  throw new Problem(
    'once filled, the regions of this file would no longer end at their markers',
    'look for a marker or an open fence in what they show, and indent the two markers of a region alike',
    { file, line: moved.line + 1 },
  )
}
