// The ways in which a library's reference is built.
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { mustRun } from '../support/vitepress.ts'
import { editLatency } from './dev.ts'
import { installed } from './install.ts'
import { build, dropCache, measure } from './measure.ts'
import type { Bench, Contender } from './part.ts'
import { librarySite, plainSite, stripImages, typedocSite, type Library } from './sites.ts'

const CUT_OFF_SECONDS = 400

const lockstep = (home: string, ...args: string[]) => [
  process.execPath,
  installed(home, 'vitepress-plugin-lockstep/dist/plugin/bin/lockstep.js'),
  ...args,
]

/** Builds the site that `make` gives, with no cache. */
export const coldBuild =
  (make: () => string | Promise<string>): Contender =>
  async () => {
    const root = await make()
    return () => build(root)
  }

export const emptySite = (home: string) => coldBuild(() => plainSite(home, 'empty'))

async function referenceSite(home: string, library: Library): Promise<string> {
  const root = librarySite(home, library)
  // Its pages are written once and committed, so this is no part of a build.
  await mustRun(lockstep(home, 'apidoc', library.name, '-o', 'docs/api'), root)
  return root
}

export function libraryContenders({ home, other }: Bench, library: Library): Record<string, Contender> {
  let ourSite: Promise<string> | undefined
  const ours = () => (ourSite ??= referenceSite(home, library))
  async function built(root: string): Promise<string> {
    if (!existsSync(path.join(root, 'docs/.vitepress/dist'))) await build(root)
    return root
  }
  const typedoc = (root: string) =>
    measure([process.execPath, installed(home, 'typedoc/bin/typedoc')], root, CUT_OFF_SECONDS)

  return {
    empty: emptySite(home),
    cold: coldBuild(ours),
    async warm() {
      const root = await ours()
      return async () => build(await built(root), { cached: true })
    },
    other: coldBuild(() => referenceSite(other, library)),
    async check() {
      const root = await ours()
      return () => (dropCache(root), measure(lockstep(home, 'check'), root))
    },
    async edit() {
      const root = await ours()
      return async () => editLatency(await built(root))
    },
    // Its builds write its pages too.
    async symbols() {
      const root = librarySite(home, library, `${library.site}-symbols`)
      const settings = { api: { pages: 'symbol', typedoc: { excludeInternal: false } } }
      writeFileSync(path.join(root, 'docs/.vitepress/apidoc.json'), JSON.stringify(settings))
      return () => (rmSync(path.join(root, 'docs/api'), { recursive: true, force: true }), build(root))
    },
    async typedoc() {
      const root = typedocSite(home, library)
      return () => typedoc(root)
    },
    async stack() {
      const root = typedocSite(home, library)
      return async () => {
        const pages = await typedoc(root)
        if (pages.bound) return pages
        stripImages(path.join(root, 'docs/api'))
        const site = await build(root, { cutOffSeconds: CUT_OFF_SECONDS - pages.seconds })
        return {
          ...site,
          seconds: pages.seconds + site.seconds,
          cpuSeconds: pages.cpuSeconds + site.cpuSeconds,
          megabytes: Math.max(pages.megabytes, site.megabytes),
        }
      }
    },
  }
}
