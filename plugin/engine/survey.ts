import type { Survey } from '../core/links/survey.ts'
import { features } from '../features/index.ts'
import type { Host } from './host.ts'
import type { Registry } from './registry.ts'
import { resolvePage } from './resolve-page.ts'

export function createSurvey(host: Host, registry: Registry): Survey {
  return {
    pages: () => host.pages(),
    async read(work, { page, locate = (file) => file, skip, testsCode }) {
      const directives = new Map(
        [...registry.directives].map(([name, it]) => [name, skip.includes(name) ? { ...it, run() {} } : it]),
      )
      const scan: Host['scan'] = (...given) => {
        const scanned = host.scan(...given)
        return {
          ...scanned,
          origin: (line) => ({ ...scanned.origin(line), file: locate(scanned.origin(line).file) }),
        }
      }
      const hooks = testsCode ? features : []
      const resolved = await resolvePage(
        page,
        { ...host, scan },
        work.project,
        { ...registry, directives },
        hooks,
      )
      const { files, globs } = resolved.usage.dependencies
      for (const file of files) work.watch(file)
      for (const { folder, patterns } of globs) work.watchGlob(folder, patterns)
      return {
        page,
        objects: resolved.outline.definitions.map(({ object }) => object),
        failures: resolved.diagnostics.filter(({ severity }) => severity === 'error'),
      }
    },
    async publicObjects(work) {
      const found = await Promise.all(features.map(async (feature) => feature.publicObjects?.(work) ?? []))
      return found.flat()
    },
  }
}
