// Lockstep against Sphinx, on click's reference.
import { rmSync } from 'node:fs'
import path from 'node:path'
import { writeFiles } from '../../plugin/testing/project.ts'
import { pythonWith } from '../../plugin/testing/python.ts'
import { coldBuild, emptySite } from './contenders.ts'
import { logOutput, measure } from './measure.ts'
import type { Bench, Part } from './part.ts'
import { lockstepSite, plainSite, siteFolder } from './sites.ts'

const MODULES = ['click', 'click.shell_completion', 'click.testing']

const findPython = () => pythonWith('sphinx', 'click', 'requests')

function ourSite(home: string): string {
  const pages = MODULES.map((name) => [`docs/${name}.md`, `# ${name}\n\n::: automodule ${name}\n:::\n`])
  const options = JSON.stringify({ programs: { python: findPython() } })
  return lockstepSite(home, 'click', Object.fromEntries(pages), options)
}

function sphinxSite(home: string): string {
  const theirs = plainSite(home, 'click-sphinx')
  // click's own module only gathers names, which autodoc lists only when it is told to.
  const options = (name: string) => [
    'members',
    'undoc-members',
    'show-inheritance',
    ...(name === 'click' ? ['imported-members'] : []),
  ]
  const rst = (name: string) =>
    `${name}\n${'='.repeat(name.length)}\n\n.. automodule:: ${name}\n${options(name)
      .map((option) => `   :${option}:\n`)
      .join('')}`
  writeFiles(theirs, {
    'source/conf.py': "extensions = ['sphinx.ext.autodoc']\n",
    'source/index.rst': `Home\n====\n\n.. toctree::\n\n${MODULES.map((name) => `   ${name}\n`).join('')}`,
    ...Object.fromEntries(MODULES.map((name) => [`source/${name}.rst`, rst(name)])),
  })
  return theirs
}

export const click = ({ home }: Bench): Part => ({
  contenders: {
    empty: emptySite(home),
    cold: coldBuild(() => ourSite(home)),
    async sphinx() {
      const [python, root] = [findPython(), sphinxSite(home)]
      return () => {
        rmSync(path.join(root, 'out'), { recursive: true, force: true })
        return measure([python, '-m', 'sphinx', '-Q', 'source', 'out'], root)
      }
    },
  },
  rows: {
    time: {
      work: 'click, no cache: added time ÷ Sphinx',
      of: ['cold', 'empty', 'sphinx'],
      value: (cold, empty, sphinx) => (cold.seconds - empty.seconds) / sphinx.seconds,
      target: 1,
    },
  },
  after: () => logOutput('Lockstep', siteFolder(home, 'click')),
})
