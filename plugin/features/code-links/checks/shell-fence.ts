import type { Snippet } from '../../../core/content/code.ts'
import type { Program } from '../../cli/model.ts'
import type { Mistake } from '../linker.ts'
import { programName, programStarts } from '../shell-launchers.ts'
import { printedLines, shellCommands, type Word } from '../shell-words.ts'
import { mistakesIn } from './command-line.ts'

/** `tool@1.2`, `tool==1.2` and `@other/tool` need not be the program that the site documents. */
const isOtherProgram = (text: string, ownScope: string | undefined): boolean =>
  /.@(?!latest$)[^/]*$|==/.test(text.replace(/^npm:/, '')) ||
  (text.startsWith('@') && !text.startsWith(`${ownScope}/`))

function checkCommand(words: Word[], programs: Program[], ownScope: string | undefined): Mistake[] {
  for (const { at } of programStarts(words)) {
    const typed = words.slice(at).map(({ text }, index) => (index === 0 ? programName(text) : text))
    const verdicts = programs.flatMap((program) => {
      const name = program.name.split(' ')
      return name.every((word, index) => word === typed[index])
        ? [mistakesIn(program, words.slice(at + name.length))]
        : []
    })
    if (verdicts.length === 0) continue
    const launch = words.slice(0, at + 1).map(({ text }) => text)
    // A package's script may have the program's name, and add words of its own.
    const isScript = /^(?:pnpm|yarn|bun) run /.test(launch.join(' '))
    if (isScript || launch.some((text) => !/^\w+=[^=]/.test(text) && isOtherProgram(text, ownScope)))
      return []
    // A site may document several programs under one name.
    return verdicts[0]!.filter(({ start }) =>
      verdicts.every((other) => other.some((it) => it.start === start)),
    )
  }
  return []
}

/** The mistakes in the commands of a shell fence. `ownScope` is that of the project's package, such as `@acme`. */
export function shellMistakes(
  { text, language }: Snippet,
  programs: Program[],
  ownScope?: string,
): Mistake[] {
  const printed = printedLines(text)
  // A session with no prompt is all output.
  if (!printed && ['console', 'shellsession'].includes(language)) return []
  // A transcript that shows the program's complaint has its mistake on purpose.
  const complaints =
    printed?.filter((line) => /error|unknown|invalid|unrecogni[sz]ed|no such/i.test(line)) ?? []
  const wordAt = (start: number): string => /^[^\s]*/.exec(text.slice(start))![0].replace(/["']/g, '')
  return shellCommands(text)
    .flatMap((words) => checkCommand(words, programs, ownScope))
    .filter(
      ({ start }) =>
        !wordAt(start)
          .split('=')
          .some((word) => complaints.some((line) => line.includes(word))),
    )
}
