import type { Diagnostic } from '../core/project/problem.ts'
import type { Project } from '../core/project/project.ts'
import { noUsage, startWork, type Usage } from '../core/project/work.ts'
import { features } from '../features/index.ts'
import type { Host } from './host.ts'

export interface Generation {
  /** The files that were written or removed. */
  changed: string[]
  diagnostics: Diagnostic[]
  usage: Usage
}

/** Lets features write pages, and has the host find them. */
export async function generatePages(host: Host, project: Project): Promise<Generation> {
  const generation: Generation = { changed: [], diagnostics: [], usage: noUsage() }
  const work = startWork(project, generation.usage)
  const files = host.pages().map(({ file }) => file)
  for (const feature of features) {
    const result = await feature.beforePages?.(work, files)
    generation.changed.push(...(result?.changed ?? []))
    generation.diagnostics.push(...(result?.diagnostics ?? []))
  }
  if (generation.changed.length > 0) await host.findPages()
  return generation
}
