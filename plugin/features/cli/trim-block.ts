import { dedent } from '../../core/directives/lines.ts'

/** Lines this far in under a first one were lined up with it in the source or the terminal, not set off from it. */
const HANGING = /^\s{10}|^$/

/** The text without its shared indentation and the blank lines around it. */
export function trimBlock(text: string): string {
  const [first = '', ...rest] = dedent(text.split('\n').map((line) => line.trimEnd()))
  const hangs = /^\S.*[^:]$/.test(first) && !/ {2}/.test(first) && rest.every((line) => HANGING.test(line))
  return [first, ...(hangs ? dedent(rest) : rest)].join('\n').replace(/^\n+/, '').trimEnd()
}
