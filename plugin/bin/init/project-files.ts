import path from 'node:path'
import { isFile, relativePath } from '../../core/project/paths.ts'
import { isIgnored } from '../../core/git/git.ts'
import { editableText, type Plan } from './plan.ts'
import type { Survey } from './survey.ts'

/** A path as one word, for a POSIX shell and for that of Windows. */
export const shellWord = (name: string): string => (/^[\w./@-]+$/.test(name) ? name : `"${name}"`)

/** The commands of a site, by the name of their script. */
export function siteScripts(dir: string): Record<`docs:${'dev' | 'build' | 'preview' | 'check'}`, string> {
  const word = shellWord(dir)
  return {
    'docs:dev': `vitepress dev ${word}`,
    'docs:build': `vitepress build ${word}`,
    'docs:preview': `vitepress preview ${word}`,
    'docs:check': `lockstep check ${word}`,
  }
}

export const runsVitePress = ({ manifest }: Survey): boolean =>
  Object.values(manifest.scripts ?? {}).some((script) => /\bvitepress\b(?![-/])/.test(script))

/** Adds the scripts that are missing, and returns all that the project then has. */
export function addScripts({ root, manifest }: Survey, dir: string, plan: Plan): Record<string, string> {
  const file = path.join(root, 'package.json')
  const { scripts = {} } = manifest
  const missing = Object.entries(siteScripts(dir)).filter(
    ([name, command]) => !(name in scripts) && !Object.values(scripts).includes(command),
  )
  const all = { ...scripts, ...Object.fromEntries(missing) }
  if (!isFile(file)) {
    plan.create.set(file, `${JSON.stringify({ private: true, type: 'module', scripts: all }, null, 2)}\n`)
    return all
  }
  const text = editableText(file)
  if (missing.length === 0 || text === undefined) return scripts
  const json = JSON.stringify({ ...manifest, scripts: all }, null, /^[ \t]+(?=")/m.exec(text)?.[0] ?? 2)
  const laidOut = text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json
  plan.update.set(file, text.slice(0, text.indexOf('{')) + laidOut + text.slice(text.lastIndexOf('}') + 1))
  return all
}

/** `versions` is the folder that `lockstep versions` is going to write, if any. */
export async function ignoreOutput(
  { root, top }: Survey,
  siteRoot: string,
  versions: string | undefined,
  plan: Plan,
): Promise<void> {
  const file = path.join(root, '.gitignore')
  const own = relativePath(root, path.join(siteRoot, '.vitepress'))
  const text = isFile(file) ? editableText(file) : ''
  if (text === undefined || own.startsWith('../')) return

  const lines = text.split(/\r?\n/).map((line) => line.trim().replace(/^(\*\*)?\/|\/$/g, ''))
  const missing: string[] = []
  // Without its first slash, `site` would match `src/site` too.
  const built = [`${own}/cache`, `${own}/dist`, ...(versions ? [`/${relativePath(root, versions)}`] : [])]
  for (const wanted of [...(top === root ? ['node_modules'] : []), ...built]) {
    const isListed = lines.some((line) => `/${wanted}`.endsWith(`/${line}`))
    if (!isListed && !(await isIgnored(top, path.join(root, wanted, 'file')))) missing.push(wanted)
  }
  if (missing.length === 0) return
  const newline = text.includes('\r\n') ? '\r\n' : '\n'
  const before = text === '' || text.endsWith('\n') ? text : text + newline
  plan[isFile(file) ? 'update' : 'create'].set(file, before + missing.join(newline) + newline)
}
