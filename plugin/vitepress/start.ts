// How long Vite is kept waiting before it starts to serve or to bundle.
import type { SiteConfig } from 'vitepress'
import { Problem, messageOf } from '../core/project/problem.ts'
import { fails, tally } from '../engine/diagnostics.ts'
import type { LockstepOptions } from '../engine/site.ts'
import { compilerStarted } from '../languages/typescript/compiler-thread.ts'
import { plainError, startSession, type Session } from './session.ts'

const TYPICAL_CODE = `import { a } from 'b' // c
class A<T extends B = C> { d(e?: T[], ...f: [1, 'g']): { h: (i: T | U) => void } }
const j = new A().k((l) => l + 1, { m: [n] })`

export interface Start {
  session: Session
  /** In a build: resolves when the site is whole, to what fails the build if anything does. */
  failure: Promise<unknown>
}

export async function startDevServer(config: SiteConfig, options: LockstepOptions): Promise<Start> {
  const session = await startSession(config, options, 'dev')
  const update = session.site.update()
  const draft = await Promise.race([update.then(() => undefined), session.site.settledOrDraft()])
  if (draft) {
    update.catch((error: unknown) => config.logger.error(`lockstep: ${messageOf(error)}`))
    session.updateSidebar(await draft.index())
  } else {
    await update
    session.report()
    session.updateSidebar()
  }
  return { session, failure: Promise.resolve() }
}

/** With `isEarly` it returns as soon as the compiler has work. */
export async function startBuild(
  config: SiteConfig,
  options: LockstepOptions,
  isEarly: boolean,
): Promise<Start> {
  const session = await startSession(config, options, 'build')
  const { site } = session
  const compiling = compilerStarted(site.project)
  let onPage: () => void
  const pagesKnown = new Promise<void>((resolve) => (onPage = resolve))
  const whole = site.update([], onPage!).then(() => {
    session.report()
    session.updateSidebar()
    site.release()
    if (!fails(site.diagnostics, options.strict)) return
    site.close()
    const strict = options.strict ? ', and "strict" is on' : ''
    throw new Problem(`the docs have ${tally(site.diagnostics)}${strict}`)
  })
  // Shiki compiles a grammar's patterns when it first needs them, and now is a time with little else to do.
  compiling.then(() => site.host.highlight(TYPICAL_CODE, 'ts')).catch(() => {})
  await (isEarly ? Promise.race([whole, Promise.all([compiling, pagesKnown])]) : whole)
  return { session, failure: whole.catch(plainError) }
}
