// Runs in the program's own process, before the program, by `node --import`. It replies once and exits.
import { appendFileSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { inspect } from 'node:util'
import { ownFile } from '../../../../core/project/own-files.ts'
import { Problem } from '../../../../core/project/problem.ts'
import type { Program } from '../../model.ts'
import { REQUEST_VARIABLE, type HostReply, type HostRequest } from '../protocol.ts'
import {
  evaluate,
  exportsOf,
  firstName,
  importVisibly,
  newParser,
  resolvePackage,
  unknownExport,
} from './expression.ts'
import { intercept, loadedVersions } from './intercept.ts'
import { libraries, libraryOf } from './libraries.ts'
import type { Library } from './library.ts'
import { isPreliminary } from './preliminary.ts'

/** Thrown through the program when its parser has been taken but takes time to read. */
const STOP = Symbol('the parser has been taken')

/** A stack names a file by its path or by its URL. */
const OWN_CODE = [ownFile('plugin'), pathToFileURL(ownFile('plugin')).href]

function describeCrash(thrown: unknown): string {
  if (!(thrown instanceof Error)) return inspect(thrown)
  const lines = (thrown.stack ?? '').split('\n')
  const isForeign = (line: string): boolean =>
    !/node:|<anonymous>\)?$|node_modules/.test(line) && !OWN_CODE.some((start) => line.includes(start))
  // A syntax error has its place before the message, and any other error after it.
  const place = /:\d+$/.test(lines[0]!)
    ? lines[0]
    : lines.find((line) => /^\s+at /.test(line) && isForeign(line))
  return [`${thrown.name}: ${thrown.message}`, place?.trim()].filter(Boolean).join('\n')
}

async function host(request: HostRequest): Promise<void> {
  const exit = process.exit.bind(process)
  const { expression, name } = request
  let file = request.file ?? ''
  let stage: 'loading' | 'evaluating' | 'reading' = 'loading'

  function reply(message: HostReply): never {
    writeFileSync(request.replyFile, JSON.stringify(message))
    process.removeAllListeners('exit')
    return exit(0)
  }

  function fail(thrown: unknown): void {
    if (thrown === STOP) return
    if (thrown instanceof SyntaxError && !describeCrash(thrown).includes('\n')) {
      // Node tells where the syntax error of an ES module is only as it dies of it.
      writeFileSync(request.replyFile, JSON.stringify({ crash: describeCrash(thrown) } satisfies HostReply))
      process.removeAllListeners('uncaughtException').removeAllListeners('unhandledRejection')
      return void Promise.reject(thrown)
    }
    reply(
      thrown instanceof Problem
        ? { problem: thrown.message, hint: thrown.hint ?? '' }
        : { crash: describeCrash(thrown) },
    )
  }

  /** Ends the process at once unless the reader has to wait, so that nothing after the parse call runs. */
  function read(parser: unknown, library: Library): void {
    stage = 'reading'
    let result: Program | Promise<Program>
    try {
      result = library.read(parser as never, {
        name,
        file,
        versionOf: (key) => loadedVersions.get(key),
        watch: (used) => appendFileSync(request.usedFile, `${used}\n`),
      })
    } catch (error) {
      return fail(error)
    }
    if (!(result instanceof Promise)) reply({ program: result })
    result.then((program) => reply({ program }), fail)
    // Meanwhile the program may answer STOP by exiting.
    process.exit = () => {
      throw STOP
    }
    process.removeAllListeners('uncaughtException').removeAllListeners('unhandledRejection')
    process.on('uncaughtException', () => {}).on('unhandledRejection', () => {})
  }

  /** For a module that parses as it loads: what the expression names by then, which need not be that parser. */
  function namedSoFar(expression: string): unknown {
    stage = 'evaluating'
    const exports = exportsOf(file)
    const root = firstName(expression)
    const isDeclared = readFileSync(file, 'utf8')
      .split(/[^\p{ID_Continue}$]+/u)
      .includes(root)
    if (root && root !== 'default' && !isDeclared && !(root in exports)) fail(unknownExport(root, exports))
    try {
      return evaluate(expression, exports)
    } catch {
      return undefined
    }
  }

  intercept(request, (parser, library) => {
    // A builder that ends in `.argv` parses while it is being read.
    if (stage === 'reading') return {}
    if (isPreliminary(parser, library)) return undefined
    const named = expression && stage === 'loading' ? namedSoFar(expression) : undefined
    const namedLibrary = libraryOf(named)
    if ((stage as string) !== 'reading') read(namedLibrary ? named : parser, namedLibrary ?? library)
    throw STOP
  })
  process.on('uncaughtExceptionMonitor', (error) => stage !== 'reading' && fail(error))
  if (expression === undefined) return

  try {
    const found = request.file ?? resolvePackage(request.module!, path.join(request.root, 'package.json'))
    file = found ? realpathSync(found) : reply({ missing: true })
    await importVisibly(file, path.dirname(request.replyFile))
    if (stage !== 'loading') return
    stage = 'evaluating'
    let value = await evaluate(expression, exportsOf(file))
    if (typeof value === 'function' && !libraryOf(value)) {
      const given = request.passParser ? [await newParser(file, name)] : []
      const returned: unknown = await value(...given)
      value = given[0] ?? returned
    }
    if (stage !== 'evaluating') return
    const library = libraryOf(value)
    if (library) return read(value, library)
    throw new Problem(
      `"${expression}" is not a parser but ${inspect(value, { depth: 0, breakLength: Infinity }).slice(0, 120)}`,
      `name a parser of ${libraries.map((known) => known.name).join(', ')}, or a call that returns one`,
    )
  } catch (error) {
    if ((stage as string) !== 'reading') fail(error)
  }
}

// Workers and children of the program inherit this module, but not the request.
const request = process.env[REQUEST_VARIABLE]
delete process.env[REQUEST_VARIABLE]
if (request) await host(JSON.parse(request) as HostRequest)
