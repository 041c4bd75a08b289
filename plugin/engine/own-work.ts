// `watch`, `memo` and `cached` for a site's own directives, whose authors should not have to know how a result
// goes stale: each has keys of its own, and a result depends on all that was watched for it and on the code.
import { AsyncLocalStorage } from 'node:async_hooks'
import path from 'node:path'
import { lockfilesAbove } from '../core/project/dependencies.ts'
import { isFile, isFolder } from '../core/project/paths.ts'
import type { Work } from '../core/project/work.ts'
import { watchWithImports } from '../core/process/imports.ts'
import type { Directive } from '../core/directives/directive.ts'

type Compute<T> = (work: Work) => T | Promise<T>

const CONFIGS = ['config', 'config/index'].flatMap((stem) =>
  ['js', 'ts', 'mjs', 'mts'].map((extension) => `.vitepress/${stem}.${extension}`),
)

/** A directive's code is in the site's config, in a file that it imports, or in an installed package. */
function watchSiteCode(work: Work): Promise<void> {
  return work.memo('site code', (own) => {
    const { siteRoot } = own.project
    watchWithImports(own, CONFIGS.map((name) => path.join(siteRoot, name)).filter(isFile))
    for (const file of lockfilesAbove(siteRoot)) own.watch(file)
  })
}

/** A piece of work, and how to tell another of all that the directive has had it watch so far. */
interface Scope {
  work: Work
  watched: ((work: Work) => void)[]
}

/** The computation that is running, so that the call's own `watch` serves it as well as the one it is given. */
const running = new AsyncLocalStorage<Scope>()

/** The `Work` of one call of a site's own directive. */
export function ownWork(page: Work, directive: Directive): Work {
  const { project } = page

  function workIn(scope: Scope): Work {
    const current = (): Scope => running.getStore() ?? scope
    function record(watch: (work: Work) => void): void {
      for (const { work, watched } of new Set([scope, current()])) {
        watch(work)
        watched.push(watch)
      }
    }
    function remember<T>(how: 'memo' | 'cached', key: unknown, compute: Compute<T>): Promise<T> {
      const { work, watched } = current()
      const earlier = [...watched]
      return work[how](['directive', directive.name, String(directive.run), key], async (own) => {
        for (const watch of earlier) watch(own)
        if (how === 'cached') await watchSiteCode(own)
        const inner = { work: own, watched: earlier }
        return running.run(inner, () => compute(workIn(inner)))
      })
    }
    return {
      project,
      watch(name) {
        const file = path.resolve(project.root, name)
        record((work) => (isFolder(file) ? work.watchGlob(file, ['**']) : work.watch(file)))
      },
      watchGlob: (folder, patterns) => record((work) => work.watchGlob(folder, patterns)),
      memo: (key, compute) => remember('memo', key, compute),
      cached: (key, compute) => remember('cached', key, compute),
    }
  }

  return workIn({ work: page, watched: [] })
}
