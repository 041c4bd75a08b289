import { readFileSync } from 'node:fs'
import path from 'node:path'
import { load } from 'js-yaml'
import { expect, test } from 'vitest'
import { REPO } from '../../testing/project.ts'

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
