// The process or thread that runs the JavaScript and TypeScript examples of one scope.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { runInThisContext } from 'node:vm'
import { Problem } from '../../../core/project/problem.ts'
import { RUNTIME, type CompiledStep, type ScopeRun } from '../protocol.ts'
import { allSteps, request, send } from './channel.ts'
import { createChecks, type Checks } from './checks.ts'
import { GLOBAL_HINT, STOP, fail, failWith, noteLoadFailure, scriptName } from './failures.ts'
import { setGlobals } from './globals.ts'
import { importFrom, resolveFrom } from './load-module.ts'
import { bindImport, newLayer, share, shareExports } from './names.ts'
import { currentPlace, flush, moveTo, onIdle, ownerOf, reachedPlace, settle } from './pending-work.ts'
import { watchConsoleAssert, watchNodeTest } from './quiet-assertions.ts'
import { showPlain, showThrown, showValue } from './show-value.ts'
import { allow } from './watchdog.ts'

/** Compiling the project's source is not the example's doing, so a short time limit does not apply to it. */
const LOAD_SECONDS = Math.max(request.timeout, 30)

async function loadImports({ index, file, language, script }: CompiledStep, layer: object): Promise<void> {
  for (const statement of script!.imports) {
    moveTo({ step: index, line: statement.line })
    const exports = await importFrom(statement.specifier, file).catch((error: unknown) => {
      throw new Problem(
        `the example cannot import "${statement.specifier}": ${showThrown(error)}`,
        error instanceof ReferenceError
          ? GLOBAL_HINT
          : 'it can import the names in the "modules" option, installed packages and files that load without error',
      )
    })
    bindImport(layer, statement, exports, language.startsWith('ts'))
  }
}

async function evaluate(step: CompiledStep, checks: Checks, ambient: string[]): Promise<void> {
  const { index, file, script, form, printing } = step
  allow(LOAD_SECONDS)
  if (step === allSteps[0]) await setGlobals()
  for (const name of ambient)
    await importFrom(name, file).then(shareExports, (thrown: unknown) => noteLoadFailure(name, thrown))
  const layer = newLayer(file)
  await loadImports(step, layer)

  const runtime = {
    ...checks,
    at: (line: number) => moveTo({ step: index, line }),
    share: (accessors: object) => share(layer, accessors),
    echo: (value: unknown) =>
      send({ type: 'echo', step: index, text: showPlain(value), raw: showValue(value), thrown: false }),
    import: (name: unknown, options?: ImportCallOptions) => importFrom(String(name), file, options),
    meta: {
      url: pathToFileURL(file).href,
      filename: file,
      dirname: path.dirname(file),
      resolve: (name: string) => resolveFrom(name, file),
    },
  }
  // Only `with` makes names out of properties. The example itself is strict code.
  const wrapped = `(function (${RUNTIME}, __names) { with (__names) return (function () {\n${script!.code}\n})() })`
  const create = runInThisContext(wrapped, { filename: scriptName(index), lineOffset: -1 })
  allow(request.timeout)
  // What a module prints as it loads is not the example's output.
  if (printing || form === 'prompt') send({ type: 'printing', step: index })
  try {
    await create(runtime, layer)()
  } catch (thrown) {
    if (form !== 'prompt' || thrown === STOP || thrown instanceof Problem) throw thrown
    send({ type: 'echo', step: index, text: showThrown(thrown), thrown: true })
  }
}

async function runStep(step: CompiledStep, ambient: string[]): Promise<Checks> {
  const { index, printing } = step
  const checks = createChecks(index, step.script!.expectations)
  for (const failure of step.script!.unchecked) fail({ step: index, line: failure.line }, failure)
  if (printing) {
    allow(request.timeout)
    await settle()
  }
  moveTo({ step: index, line: 0 })
  await new Promise<void>((resolve) => {
    const cancel = onIdle(() => {
      const hint = 'make sure that every promise that it awaits is resolved or rejected'
      fail(reachedPlace(), { message: 'the example waits for a promise that never settles', hint })
      resolve()
    })
    evaluate(step, checks, ambient)
      .catch((thrown: unknown) => failWith(thrown, reachedPlace()))
      .finally(() => (cancel(), resolve()))
  })
  await (printing ? settle(index) : flush())
  send({ type: 'printing' })
  return checks
}

async function runScope({ steps, ambient }: ScopeRun<CompiledStep>): Promise<void> {
  const allChecks: Checks[] = []
  watchConsoleAssert()
  const finishNodeTest = watchNodeTest()
  for (const step of steps) allChecks.push(await runStep(step, step === steps[0] ? ambient : []))
  allow(request.timeout + 1)
  await settle()
  for (const checks of allChecks) checks.finish()
  finishNodeTest()
}

const exit = process.exit.bind(process)
process.exit = (status) => {
  const hint = 'an example must run to its end; show a program that exits with command-output'
  failWith(new Problem(`the example called process.exit(${status ?? ''})`, hint), currentPlace(), true)
  throw STOP
}
process.on('uncaughtException', (thrown) => failWith(thrown, currentPlace(), true))
process.on('unhandledRejection', (thrown, promise) => failWith(thrown, ownerOf(promise), true))
Error.stackTraceLimit = 100

await runScope(request.scopes[0]!)
send({ type: 'done' })
exit(0)
