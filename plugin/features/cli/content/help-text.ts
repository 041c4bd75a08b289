// Help text is plain: blank lines part paragraphs, and indentation or columns are a layout to keep.
import { node } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import { trimBlock } from '../trim-block.ts'

const isLaidOut = (paragraph: string): boolean =>
  /^[ \t]/m.test(paragraph) || (paragraph.includes('\n') && /\S(?: {3}|\t)|[^\s.!?] {2}/.test(paragraph))

export function plainHelp(text: string): Content {
  const blocks: { text: string; laidOut: boolean }[] = []
  for (const paragraph of trimBlock(text).split(/\n{2,}/)) {
    const laidOut = isLaidOut(paragraph)
    const last = blocks.at(-1)
    if (laidOut && last?.laidOut) last.text += `\n\n${paragraph}`
    else if (paragraph) blocks.push({ text: paragraph, laidOut })
  }
  return blocks.map(({ text, laidOut }): Content =>
    laidOut
      ? { type: 'verbatim', text }
      : node('paragraph', { role: text.includes('\n') ? 'lines' : undefined }, text),
  )
}

const LONGEST_SUMMARY = 200

export function firstSentence(text = ''): string | undefined {
  const paragraph = trimBlock(text).split('\n\n')[0]!.replace(/\s+/g, ' ').trim()
  const sentence = /^.*?(?<!\b(?:e\.g|i\.e|vs))[.!?](?= \p{Lu})/u.exec(paragraph)?.[0] ?? paragraph
  const characters = [...sentence]
  if (characters.length > LONGEST_SUMMARY) return `${characters.slice(0, LONGEST_SUMMARY).join('')}…`
  return sentence || undefined
}
