import { NAME_NOTE, type NamedTarget } from '../../core/links/outline.ts'
import { Problem } from '../../core/project/problem.ts'
import { note } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import { slug } from '../../core/links/ids.ts'
import { shorten, terminalBlock } from './terminal-block.ts'
import { pageCommands } from './page-commands.ts'
import { outputEnd, terminalLines } from '../../core/terminal/terminal.ts'
import { badOption } from '../../core/directives/bad-option.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { outputOptions } from './options.ts'
import { readCommand, readEllipsis, shellSyntaxWarning, type OutputCall } from './read-command.ts'

const DEFAULT_TEMPLATE = '$ {command}\n{output}'

function showOutput(call: OutputCall, withPrompt: boolean): Content | Promise<Content> {
  const { argument, options, project } = call
  const { sandbox, caption, name } = options
  const command = readCommand(call)
  const { returncode } = command
  const ellipsis = readEllipsis(call)
  const id = name && slug(name)
  if (id === '') throw badOption(call, 'name', 'it needs a letter or a digit')
  const commands = call.shared(pageCommands)
  const seed = typeof sandbox === 'string' ? project.relative(call.resolve(sandbox)) : undefined
  const result = sandbox ? commands.addSandboxed({ command, seed }) : commands.add(command)

  async function show(): Promise<Content> {
    const { status, output, idleBin } = await result()
    const needsShell = withPrompt && !options.display && shellSyntaxWarning({ ...command, line: argument })
    if (needsShell) call.warn(needsShell)
    if (idleBin) {
      call.warn(
        new Problem(
          `"${command.line}" printed nothing: "${idleBin}" compares its own path with process.argv[1], which is a link once the package is installed`,
          'compare it with fs.realpathSync(process.argv[1])',
        ).withCode('silent-bin'),
      )
    }
    if (status !== returncode) {
      const end = output.trim() ? `; its output ends:\n${outputEnd(output)}` : ''
      call.warn(
        new Problem(
          `"${command.line}" exited with status ${status}, not ${returncode}${end}`,
          `if that is meant, add :returncode: ${status}`,
        ).withCode('unexpected-exit-status'),
      )
    }
    const lines = terminalLines(output, command.colour !== false)
    const template = project.options.commands?.promptTemplate ?? DEFAULT_TEMPLATE
    const prompt = withPrompt
      ? { template, command: call.snippet({ text: options.display ?? argument, language: 'sh' }) }
      : undefined
    const block = terminalBlock(
      { lines: ellipsis ? shorten(lines, ellipsis) : lines, status, language: options.language, prompt },
      { title: caption, id, userClass: options.class },
    )
    return [block, id && note(NAME_NOTE, { id, title: caption ?? name } satisfies NamedTarget)]
  }
  return commands.waiting ? call.later(show) : show()
}

const common = {
  argument: 'required',
  argumentName: 'COMMAND',
  options: outputOptions,
  body: 'text',
} as const

export const outputDirectives = [
  defineDirective({
    name: 'program-output',
    summary: 'What a command prints, as a literal block.',
    ...common,
    run: (call) => showOutput(call, Boolean(call.options.prompt)),
  }),
  defineDirective({
    name: 'command-output',
    summary: 'A command and what it prints: `program-output` with `:prompt:`.',
    ...common,
    run: (call) => showOutput(call, true),
  }),
]
