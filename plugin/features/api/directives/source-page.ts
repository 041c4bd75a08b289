// A source file as a page of its own, with a way back from each line that is documented.
import path from 'node:path'
import { code, node } from '../../../core/content/build.ts'
import type { Publisher } from '../../../core/directives/directive.ts'
import type { ObjectIdentity } from '../../../core/links/objects.ts'
import type { Project } from '../../../core/project/project.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Place } from '../model.ts'

export const SOURCE_NOTE = 'api-source'

/** Says that an entry documents what is declared on a line. */
export interface SourceNote extends Place {
  object: ObjectIdentity
}

export function sourcePage(
  { site, html }: Publisher,
  project: Project,
  file: string,
  address: string,
): Promise<string> {
  const text = readText(path.resolve(project.root, file)).replace(/\n$/, '')
  const toRoot = '../'.repeat(address.split('/').length - 1)
  const entries = new Map<number, { name: string; url: string }>()
  for (const { value } of site.notes<SourceNote>(SOURCE_NOTE)) {
    const found = value.file === file && !entries.has(value.line) && site.resolve({ object: value.object })
    if (found && 'url' in found) entries.set(value.line, { name: value.object.name, url: found.url })
  }
  const language = /\.[cm]?([jt]sx?|py|vue)i?$/.exec(file)?.[1] ?? 'json'
  return html(node('sourcePage', { file, toRoot, entries }, code({ text, language, hasLineIds: true })))
}
