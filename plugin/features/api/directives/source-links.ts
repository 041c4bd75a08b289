import path from 'node:path'
import { withoutCredentials } from '../../../core/project/credentials.ts'
import { garbledOnPage } from '../../../core/project/misread-text.ts'
import { Problem } from '../../../core/project/problem.ts'
import { readText } from '../../../core/project/text-file.ts'
import type { Place } from '../model.ts'
import type { ApiView } from '../content/view.ts'
import { label, link, node, note } from '../../../core/content/build.ts'
import type { Content } from '../../../core/content/nodes.ts'
import type { DocObject } from '../../../core/links/objects.ts'
import type { ApiCall } from './options.ts'
import { currentCommit, repositoryFinder } from './repository.ts'
import { SOURCE_NOTE, sourcePage, type SourceNote } from './source-page.ts'

const encodePath = (file: string): string => file.split('/').map(encodeURIComponent).join('/')

function pageLinker(call: ApiCall): (place: Place, object: DocObject) => Content {
  const published = new Set<string>()
  return ({ file, line }, { name, kind, module, language, static: isStatic }) => {
    // Static hosts hide names that start with a dot, and `..` would leave the site.
    const address = `source/${file.replace(/(?<=^|\/)\.+/g, (dots) => '-'.repeat(dots.length))}.html`
    if (!published.has(file)) {
      published.add(file)
      const absolute = path.resolve(call.project.root, file)
      for (const { message, hint, ...at } of garbledOnPage(call.project, [absolute], () =>
        readText(absolute),
      ))
        call.warn(new Problem(message, hint, at).withCode('wrong-encoding'))
      call.publish(address, (publisher) => sourcePage(publisher, call.project, file, address))
    }
    return [
      { ...link({ url: `${encodePath(address)}#L${line}` }, label('Source')), isFile: true },
      note(SOURCE_NOTE, {
        file,
        line,
        object: { name, kind, module, language, static: isStatic },
      } satisfies SourceNote),
    ]
  }
}

async function webLinker(call: ApiCall, given: string | undefined): Promise<(place: Place) => Content> {
  const commit = given === undefined || given.includes('{commit}') ? await currentCommit(call) : ''
  const inRepository = repositoryFinder(call)
  return ({ file, line }) => {
    const source = given
      ? { template: withoutCredentials(given), path: file }
      : inRepository(path.resolve(call.project.root, file))
    if (!source) return undefined
    const values: Record<string, string> = { path: encodePath(source.path), line: String(line), commit }
    const url = source.template.replace(/\{(path|line|commit)\}/g, (_, name: string) => values[name]!)
    return link({ url: URL.canParse(url) ? new URL(url).href : url }, label('Source'))
  }
}

/** Makes each entry's link to its source, as the `source` option says. */
export async function sourceLinker(call: ApiCall): Promise<ApiView['sourceLink']> {
  const { project } = call
  const setting = project.options.source
  if (setting === false) return () => undefined
  const linkTo = setting === true ? pageLinker(call) : await webLinker(call, setting)
  return ({ source, aliasOf }, object) => {
    const isOwn = source && aliasOf === undefined && project.owns(path.resolve(project.root, source.file))
    const content = isOwn && linkTo(source, object)
    return content && node('sourceLink', {}, content)
  }
}
