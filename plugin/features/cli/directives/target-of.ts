import path from 'node:path'
import { splitTarget, type Target } from '../readers/target.ts'
import { isFile, isFolder } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { ProgramCall } from './options.ts'

const FORMS =
  'write FILE:EXPR or a command after the directive, or use :module: or :filename: with :func:, or :ref:'

function writtenTarget({
  argument,
  options,
  optionAt,
  resolve,
}: ProgramCall): Pick<Target, 'name' | 'expression'> {
  const { module, filename, ref, func } = options
  const naming = (['module', 'filename', 'ref'] as const).filter((name) => options[name] !== undefined)
  const extra = naming[argument ? 0 : 1]
  if (extra) throw new Problem(`:${extra}: names the program a second time`, FORMS, optionAt(extra))
  if (!argument && naming.length === 0) throw new Problem('no program is named', FORMS)

  let target: Pick<Target, 'name' | 'expression'> = { name: module ?? filename ?? argument }
  if (argument && !isFile(resolve(argument))) target = splitTarget(argument)
  if (ref !== undefined) {
    target = splitTarget(ref.includes(':') ? ref : ref.replace(/\.(?=[^.]*$)/, ':'))
    if (!target.expression)
      throw new Problem(`:ref: "${ref}" names no parser in its module`, 'write MODULE.NAME', optionAt('ref'))
  }
  if (func !== undefined && target.expression)
    throw new Problem(':func: names the parser a second time', FORMS, optionAt('func'))
  if (!argument && !target.expression && func === undefined && !options['from-help']) {
    throw new Problem(
      `:${naming[0]}: needs :func:`,
      'add :func: with the name of a parser, or of a function that returns one',
      optionAt(naming[0]!),
    )
  }
  return { expression: func, ...target }
}

function workingFolder(call: ProgramCall): string | undefined {
  const { cwd } = call.options
  if (cwd === undefined) return undefined
  const folder = cwd.startsWith('/') ? path.join(call.project.srcDir, cwd) : call.resolve(cwd)
  if (isFolder(folder)) return folder
  call.watch(folder)
  throw new Problem(
    `:cwd: "${cwd}" is not a folder`,
    'paths start at the project root; "./" starts at this file and "/" at the docs folder',
    call.optionAt('cwd'),
  )
}

/** The program that a directive names, by its argument or by its options. */
export function targetOf(call: ProgramCall): Target {
  const { name, expression } = writtenTarget(call)
  const { passparser, language } = call.options
  if (passparser && !expression) {
    throw new Problem(':passparser: has no function to pass a parser to', FORMS, call.optionAt('passparser'))
  }
  return {
    name,
    expression,
    path: call.resolve(name),
    passParser: passparser,
    language,
    cwd: workingFolder(call),
  }
}
