// What the author has to remove or replace once Lockstep writes the reference. `init` removes nothing itself.
import path from 'node:path'
import { globSync } from 'tinyglobby'
import { isIgnored } from '../../core/git/git.ts'
import { readManifest } from '../../core/project/manifest.ts'
import { OWN_PACKAGE } from '../../core/project/own-files.ts'
import { relativePath } from '../../core/project/paths.ts'
import { listOf } from '../../core/project/problem.ts'
import { readText } from '../../core/project/text-file.ts'
import { isGenerated } from '../../features/api/pages/write-pages.ts'
import { pagesUnder, sidebarLine } from '../apidoc-settings.ts'
import { isTypedocPackage, type TypedocUse } from './find-typedoc.ts'
import { dependenciesOf } from './packages.ts'
import type { Survey } from './survey.ts'

const MOST_LISTED = 20

/** `folders` are the planned pages that take the place of TypeDoc's, by absolute folder. */
export async function typedocLeftovers(
  use: TypedocUse,
  { root, top }: Survey,
  { siteRoot, folder }: { siteRoot: string; folder: string },
  folders: Map<string, Map<string, string>>,
): Promise<string[]> {
  const shown = (file: string): string => relativePath(root, file)
  const oldPages = (each: string): string[] => pagesUnder(each).filter((file) => !isGenerated(file))
  const output = [...folders.keys()].filter((each) => oldPages(each).length > 0)

  const ignored: string[] = []
  // Git never calls a committed file ignored, and TypeDoc's pages may be committed.
  for (const each of folders.keys())
    if (await isIgnored(top, path.join(each, 'new-page.md'))) ignored.push(each)

  const inManifests = use.packages.flatMap((each) => {
    const runsTypedoc = (script: string): boolean =>
      /(?:^|[\s&;|])typedoc(?:$|\s)/.test(script) ||
      use.files.some((file) => script.includes(relativePath(each, file)))
    const scripts = Object.entries(readManifest(each).scripts ?? {}).flatMap(([name, it]) =>
      runsTypedoc(it) ? name : [],
    )
    const packages = Object.keys(dependenciesOf(each)).filter(isTypedocPackage)
    const manifest = shown(path.join(each, 'package.json'))
    return [
      ...scripts.map(
        (name) => `the TypeDoc step of the script "${name}" in ${manifest}, and whatever calls it`,
      ),
      ...(packages.length > 0 ? [`${listOf(packages, 'and')} in ${manifest}`] : []),
    ]
  })
  const remove = [
    ...output.map((each) => `the pages that TypeDoc wrote in ${shown(each)}`),
    ...use.files.map(
      (file) => (/(?:package|tsconfig)\.json$/.test(file) ? '"typedocOptions" in ' : '') + shown(file),
    ),
    ...inManifests,
    ...ignored.map(
      (each) => `the line that has git ignore ${shown(each)}, so that a page you edit there is committed`,
    ),
  ]

  const own = path.join(siteRoot, '.vitepress')
  const sidebars = globSync('**/*.{js,ts,mjs,mts}', {
    cwd: own,
    ignore: ['cache', 'dist', '**/node_modules'],
  })
    .map((name) => path.join(own, name))
    .filter((file) => readText(file).includes('typedoc-sidebar'))
  const where =
    sidebars.length > 0
      ? `In ${sidebars.map(shown).join(' and ')}, replace typedoc-sidebar.json with`
      : 'To list the pages in your sidebar, use'

  const lost = output
    .flatMap((each) => oldPages(each).filter((file) => !folders.get(each)!.has(file)))
    .map(shown)
  const more = lost.length > MOST_LISTED ? [`and ${lost.length - MOST_LISTED} more`] : []
  return [
    remove.length > 0 ? ['Now remove:', ...remove] : [],
    [`${where}:`, `import { apiSidebar } from '${OWN_PACKAGE}'`, sidebarLine(folder)],
    lost.length > 0
      ? ['These pages have no counterpart. Keep those that you need:', ...lost.slice(0, MOST_LISTED), ...more]
      : [],
  ].flatMap((lines) => lines.join('\n  ') || [])
}
