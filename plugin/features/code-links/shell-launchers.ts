// Finds the program in a command, past variables and launchers such as `npx`.
import type { Word } from './shell-words.ts'

/** Words that start another program, each with the options of its own that take a value. */
const LAUNCHERS: [launcher: RegExp, valued?: RegExp][] = [
  [
    /^(?:npm (?:exec|x)|(?:pnpm|yarn) (?:exec|dlx|run)|bun (?:x|run)|deno run|npx|pnpx|bunx) /,
    /^(?:-p|--package)$/,
  ],
  [/^(?:(?:uv|uv tool|pipx|poetry|pdm|pipenv|hatch) run|uvx) /, /^--(?:from|with|spec|python)$/],
  [/^(?:python[\d.]*|py|node|tsx|pnpm|yarn|bun) /, /^(?:--filter|-F|--dir|-C|--cwd|--import|--require|-r)$/],
  [/^(?:sudo|env|time|exec|nohup|xargs|watch|cross-env) /, /^-[unI]$/],
  [/^(?:if|then|elif|else|while|until|do|!|\{) /],
]

export const PROGRAM_PREFIX = /^.*[/\\]|^npm:/

/** `tool` from `./bin/tool`, `@scope/tool`, `npm:tool@latest` or `.\tool.exe`. */
export const programName = (word: string): string =>
  word.replace(/(?<=[^:])@[^/]*$|\.(?:exe|cmd)$/, '').replace(PROGRAM_PREFIX, '')

/** The index of each word that names a program: every launcher, and last the program that they start. */
export function programStarts(words: Word[]): { at: number; isLauncher: boolean }[] {
  const starts = []
  let at = 0
  while (at < words.length) {
    if (/^\w+=/.test(words[at]!.text)) {
      at++
      continue
    }
    const next = words.slice(at, at + 3).map(({ text }) => text)
    const line = `${next.join(' ')} `
    const [launcher, valued] = LAUNCHERS.find(([pattern]) => pattern.test(line)) ?? []
    starts.push({ at, isLauncher: Boolean(launcher) })
    if (!launcher) break
    at += launcher.exec(line)![0].split(' ').length - 1
    while (words[at]?.text.startsWith('-')) at += valued?.test(words[at]!.text) ? 2 : 1
  }
  return starts
}
