import path from 'node:path'
import { relativePath } from '../../core/project/paths.ts'
import { listOf } from '../../core/project/problem.ts'
import { fence } from '../../core/text/fence.ts'
import { escapeHtml } from '../../formats/html/escape.ts'
import type { Plan } from './plan.ts'
import type { ExistingSite } from './existing-site.ts'
import { guidePage } from './guide.ts'
import { plainText } from './markdown.ts'
import { withPyproject } from './python.ts'
import type { Reference } from './reference.ts'
import type { Bin, Survey } from './survey.ts'

/** A part of the site, for the nav bar, the home page and the sidebar. */
export interface NavSection {
  title: string
  link: string
  details: string
  /** The lines of its toctree. */
  entries: string[]
}

const GUIDE = 'guide/getting-started'
const PROGRAM_DIRECTIVE = /^\s*:::+\s*(?:autoprogram|argparse)\b.*(?:\n\s*:\w.*)*/gim

const binPage = ({ name }: Pick<Bin, 'name'>): string => `cli/${name.replace(/[^\w.-]+/g, '-')}`

function homePage({ name, manifest }: Survey, sections: NavSection[]): string {
  // JSON strings are YAML, and the home layout reads its texts as HTML.
  const text = (value: string): string => JSON.stringify(escapeHtml(value))
  const lines = [
    '---',
    'layout: home',
    'hero:',
    `  name: ${text(name)}`,
    ...(manifest.description ? [`  tagline: ${text(manifest.description)}`] : []),
    '  actions:',
    '    - text: Get started',
    `      link: /${GUIDE}`,
    'features:',
    ...sections.flatMap(({ title, details, link }) => [
      `  - title: ${title}`,
      `    details: ${text(details)}`,
      `    link: ${link}`,
    ]),
    '---',
    ...sections.map(
      ({ title, entries }) =>
        `\n::: toctree\n:caption: ${title}\n:hidden:\n\n${fence(entries.join('\n'), '')}\n:::`,
    ),
  ]
  return `${lines.join('\n')}\n`
}

function undocumentedBins({ bins, root, manifest }: Survey, { pages }: ExistingSite, plan: Plan): Bin[] {
  const directives = [...pages.values()].flatMap((page) => page.match(PROGRAM_DIRECTIVE) ?? [])
  const words = new Set(directives.flatMap((directive) => directive.split(/[\s:`]+/)))
  return bins.filter((bin) => {
    if (words.has(bin.name) || words.has(relativePath(root, bin.file))) return false
    if (!bin.unbuilt || manifest.scripts?.build) return true
    plan.notes.push(`"${bin.name}" has no page: it cannot run yet, and there is no "build" script.`)
    return false
  })
}

/** Plans the pages that the site lacks, and returns the sections that they make. `components` is the folder of theirs. */
export function addPages(
  survey: Survey,
  site: ExistingSite,
  api: Reference | undefined,
  components: string | undefined,
  plan: Plan,
): NavSection[] {
  const add = (page: string, content: string): unknown =>
    plan.create.set(path.join(site.srcDir, page), content)
  const sections: NavSection[] = []
  if (components) {
    const details = 'The props, events and slots of each.'
    sections.push({ title: 'Components', link: `/${components}/`, details, entries: [`${components}/index`] })
  }
  if (api) {
    const details = 'Every export, read from the source.'
    sections.push({ title: 'API', link: api.link, details, entries: api.entries })
  }

  const bins = undocumentedBins(survey, site, plan)
  const scripts = Object.entries(withPyproject(survey).pyproject?.scripts ?? {})
    .map(([name, target]) => ({ name, target: target.replace(/\s|\[.*\]/g, '') }))
    .filter(({ target }) => ![...site.pages.values()].some((page) => page.includes(target)))
  const programs = [...bins.map(({ name }) => ({ name, target: name })), ...scripts]
  for (const bin of programs) {
    const directive = `::: autoprogram ${bin.target}\n:prog: ${bin.name}\n:::`
    add(`${binPage(bin)}.md`, `# The ${plainText(bin.name)} command\n\n${directive}\n`)
  }
  if (programs[0]) {
    const details = `The arguments and options of ${listOf(
      programs.map(({ name }) => name),
      'and',
    ).replaceAll('"', '')}.`
    sections.push({
      title: 'Command line',
      link: `/${binPage(programs[0])}`,
      details,
      entries: programs.map(binPage),
    })
  }

  if (!site.isSite || [...site.pages.keys()].every((page) => page === 'index.md')) {
    add(`${GUIDE}.md`, guidePage(survey, bins, api, sections))
    const details = `Install ${withPyproject(survey).name} and take the first steps.`
    sections.unshift({ title: 'Guide', link: `/${GUIDE}`, details, entries: [GUIDE] })
    add('index.md', homePage(withPyproject(survey), sections))
  }
  if (site.config && sections.length > 0)
    plan.notes.push(
      `Link the new pages from your nav or sidebar: ${sections.map(({ link }) => link).join(', ')}`,
    )
  return sections
}
