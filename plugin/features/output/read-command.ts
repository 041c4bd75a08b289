import path from 'node:path'
import { expandGlob } from '../../core/project/dependencies.ts'
import { isInside, relativePath } from '../../core/project/paths.ts'
import { Problem } from '../../core/project/problem.ts'
import { splitWords, type Command } from './command.ts'
import { badOption } from '../../core/directives/bad-option.ts'
import type { DirectiveCall, OptionsOf } from '../../core/directives/directive.ts'
import type { outputOptions } from './options.ts'

export type OutputCall = DirectiveCall<OptionsOf<typeof outputOptions>>

/** The lines `slice(from, to)` that `:ellipsis:` replaces. */
export function readEllipsis(call: OutputCall): [from: number, to?: number] | undefined {
  const { ellipsis } = call.options
  if (ellipsis === undefined) return undefined
  const match = /^([-+]?\d+)(?:\s*,\s*([-+]?\d+))?$/.exec(ellipsis)
  if (match) return [Number(match[1]), match[2] === undefined ? undefined : Number(match[2])]
  const hint = 'it takes one or two line numbers, such as "2" or "1,-1"'
  throw badOption(call, 'ellipsis', hint)
}

function readEnvironment({ options, optionAt }: OutputCall): Record<string, string> {
  const settings = splitWords(options.env ?? '').map((word) => {
    const match = /^([^=]+)=(.*)$/s.exec(word)
    if (match) return [match[1], match[2]]
    throw new Problem(
      `"${word}" in :env: sets no variable`,
      'write NAME=value, and quote a value with spaces',
      optionAt('env'),
    )
  })
  return Object.fromEntries(settings)
}

function readCwd({ options: { cwd = '', sandbox }, project, resolve, optionAt }: OutputCall): string {
  if (!sandbox) return project.relative(cwd.startsWith('/') ? path.join(project.srcDir, cwd) : resolve(cwd))
  const inside = cwd.replace(/^\/+/, '')
  if (isInside(project.root, path.resolve(project.root, inside))) return inside
  throw new Problem(`:cwd: "${cwd}" leaves the sandbox`, 'name a folder inside it', optionAt('cwd'))
}

function readInputs(call: OutputCall): Command['inputs'] {
  const globs = splitWords(call.options.inputs ?? '').map((written) => {
    const [, not, start = '', pattern = ''] = /^(!)?(@\/|(?:\.\.?\/)+)?(.*?),?$/s.exec(written)!
    return { written, excludes: Boolean(not), folder: call.resolve(start), pattern }
  })
  const excluded = globs.filter(({ excludes }) => excludes)
  return globs
    .filter(({ excludes }) => !excludes)
    .map(({ written, folder, pattern }) => {
      const patterns = [
        pattern,
        ...excluded.map((other) => `!${path.posix.join(relativePath(folder, other.folder), other.pattern)}`),
      ]
      if (expandGlob({ folder, patterns }).length === 0) {
        const hint = 'the result is kept until these files change, so check the path'
        call.warn(
          new Problem(`no file matches "${written}" in :inputs:`, hint, call.optionAt('inputs')).withCode(
            'unmatched-glob',
          ),
        )
      }
      return { folder: call.project.relative(folder), patterns }
    })
}

const QUOTED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs
const EXPANSION = /\$(?:[A-Za-z_]\w*|\{\w+\}|\()/
/** A bar or an angle bracket inside a word, as in `a|b` or `<file>`, is more often meant as text. */
const OPERATOR = /(?<=\s)(?:\|\|?|<)(?=\s)|(?<=\s)[\d&]?>>?(?:&\d)?(?!=)|&&|;(?=\s)/

/** A shell expands `$NAME` in double quotes too. */
function shellSyntaxIn(line: string): string | undefined {
  const expanded = line.replace(QUOTED, (part) => (part.startsWith('"') ? part.replace(/\\./gs, '') : '""'))
  return (OPERATOR.exec(`${line.replace(QUOTED, '""')} `) ?? EXPANSION.exec(expanded))?.[0]
}

/** With no shell, a pipe or a variable reaches the program as a plain word, and the page shows another output than the reader gets. */
export function shellSyntaxWarning({ line, shell }: Command): Problem | undefined {
  const found = !shell && shellSyntaxIn(line)
  if (!found) return undefined
  return new Problem(
    `"${found}" was given to the program as plain text, since the command has no shell`,
    'add :shell:, or put it in single quotes if that is meant',
  )
}

/** The command that a directive asks for, with its options checked. */
export function readCommand(call: OutputCall): Command {
  const { argument, options, body, optionAt, project } = call
  if (options.ansi && options['no-ansi']) {
    throw new Problem(':ansi: and :no-ansi: contradict each other', 'keep one of them', optionAt('no-ansi'))
  }
  if (options.timeout !== undefined && options.timeout <= 0)
    throw badOption(call, 'timeout', 'it takes seconds above 0')
  if (body && !options.stdin) {
    throw new Problem(
      'this directive has a body but no :stdin:',
      'add :stdin: to give the body to the command as its input, or close the directive with ":::" before this line',
      call.bodyAt(0),
    )
  }
  return {
    line: [argument, options.extraargs].filter(Boolean).join(' '),
    shell: Boolean(options.shell),
    cwd: readCwd(call),
    env: readEnvironment(call),
    input: options.stdin && body ? `${body}\n` : undefined,
    dropStderr: Boolean(options.nostderr),
    colour: options.ansi ?? (options['no-ansi'] ? false : project.options.commands?.ansi),
    timeout: options.timeout,
    returncode: options.returncode ?? 0,
    inputs: readInputs(call),
  }
}
