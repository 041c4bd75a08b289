import { readFileSync } from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { load } from 'js-yaml'
import { afterAll, expect, test } from 'vitest'
import { MAX_FILE_BYTES } from '../../core/project/text-file.ts'
import { REPO, tempProject, writeFiles } from '../../testing/project.ts'
import { emptyPlan } from './plan.ts'
import { addWorkflow, hasDeployment } from './workflow.ts'

// init.test.ts holds the workflow that `init` writes equal to pages.yml.
const steps = ['pages.yml', 'pages-matrix.yml']
  .map((name) => load(readFileSync(path.join(REPO, 'docs/guide/deploy', name), 'utf8')))
  .flatMap(({ jobs }) => Object.values(jobs).flatMap((job) => job.steps))
  .filter(({ uses }) => uses)

test('the workflows use one version of each action', () => {
  expect([...new Set(steps.map(({ uses }) => uses))].sort()).toEqual([
    'actions/cache@v6',
    'actions/checkout@v7',
    'actions/configure-pages@v6',
    'actions/deploy-pages@v5',
    'actions/download-artifact@v8',
    'actions/setup-node@v7',
    'actions/upload-artifact@v7',
    'actions/upload-pages-artifact@v5',
  ])
})

test('every upload keeps dotfiles, such as .well-known', () => {
  const uploads = steps.filter(({ uses }) => uses.includes('/upload-'))
  expect(uploads.map((step) => step.with['include-hidden-files'])).toEqual([true, true, true])
})

const { root, remove } = tempProject({}, { linked: false })
afterAll(remove)
const survey = {
  top: root,
  root,
  manifest: {},
  manager: { name: 'npm', install: ['npm', 'ci'] },
  branch: 'main',
  tags: 'v*',
}
const FILE = '.github/workflows/docs.yml'

test('whatever a workflow holds, it is never replaced, and only steps that run count as publishing', () => {
  const [BUILD, DEPLOY] = ['- run: vitepress build', '- uses: actions/deploy-pages@v5']
  const line = fc.tuple(
    fc.constantFrom('', '  ', '# ', '  #', '- run: ls # '),
    fc.constantFrom(BUILD, DEPLOY, 'name: Née', '{[: "', ''),
  )
  const save = fc.constantFrom(
    (text) => text,
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(text, 'latin1'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  )
  fc.assert(
    fc.property(fc.array(line, { maxLength: 8 }), save, (lines, saved) => {
      writeFiles(root, { [FILE]: saved(lines.map((parts) => parts.join('')).join('\n')) })
      const runs = (step) => lines.some(([before, text]) => text === step && !before.includes('#'))
      const plan = emptyPlan()
      addWorkflow(survey, 'docs', plan)
      expect([...plan.create.keys()].map((file) => path.basename(file))).toEqual(
        runs(DEPLOY) ? [] : ['docs-pages.yml'],
      )
      expect(hasDeployment(survey, root)).toBe(runs(BUILD) && runs(DEPLOY))
    }),
    { seed: 3, numRuns: 200 },
  )
})

test('a workflow past the limit of size is an error that names it', () => {
  writeFiles(root, { [FILE]: '#'.repeat(MAX_FILE_BYTES + 1) })
  expect(() => addWorkflow(survey, 'docs', emptyPlan())).toThrow('"docs.yml" is larger than 10 MB')
})
