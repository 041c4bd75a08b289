import path from 'node:path'
import type { Place } from '../../render/api/model.ts'
import type { ApiView } from '../../render/api/view.ts'
import { h, label, link, note, unsearchable, type Content } from '../../render/content.ts'
import type { DocObject } from '../../render/objects.ts'
import type { ApiCall } from './options.ts'
import { currentCommit, repositoryTemplate } from './repository.ts'
import { SOURCE_NOTE, sourcePage, type SourceNote } from './source-page.ts'

const encodePath = (file: string): string => file.split('/').map(encodeURIComponent).join('/')

function pageLinker(call: ApiCall): (place: Place, object: DocObject) => Content {
  const published = new Set<string>()
  return ({ file, line }, { name, kind, module, static: isStatic }) => {
    // Static hosts hide names that start with a dot, and `..` would leave the site.
    const address = `source/${file.replace(/(?<=^|\/)\.+/g, (dots) => '-'.repeat(dots.length))}.html`
    if (!published.has(file)) {
      published.add(file)
      call.publish(address, (publisher) => sourcePage(publisher, call.project, file, address))
    }
    return [
      {
        ...link({ url: `${encodePath(address)}#L${line}` }, label('Source')),
        attributes: { target: '_self' },
      },
      note(SOURCE_NOTE, {
        file,
        line,
        object: { name, kind, module, static: isStatic },
      } satisfies SourceNote),
    ]
  }
}

async function webLinker(call: ApiCall, template: string): Promise<(place: Place) => Content> {
  const commit = template.includes('{commit}') ? await currentCommit(call) : ''
  return ({ file, line }) => {
    const values: Record<string, string> = { path: encodePath(file), line: String(line), commit }
    const url = template.replace(/\{(path|line|commit)\}/g, (_, name: string) => values[name]!)
    return link({ url: URL.canParse(url) ? new URL(url).href : url }, label('Source'))
  }
}

/** Makes each entry's link to its source, as the `source` option says. */
export async function sourceLinker(call: ApiCall): Promise<ApiView['sourceLink']> {
  const { project } = call
  const setting = project.options.source ?? repositoryTemplate(call)
  if (!setting) return () => undefined
  const linkTo = setting === true ? pageLinker(call) : await webLinker(call, setting)
  return ({ source, aliasOf }, object) =>
    source &&
    aliasOf === undefined &&
    project.owns(path.resolve(project.root, source.file)) &&
    unsearchable(h('div', 'ls-source', linkTo(source, object)))
}
