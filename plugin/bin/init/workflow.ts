import path from 'node:path'
import { globSync } from 'tinyglobby'
import { isFolder, relativePath } from '../../core/project/paths.ts'
import { readText } from '../../core/project/text-file.ts'
import type { Plan } from './plan.ts'
import { shellWord } from './project-files.ts'
import { withPyproject } from './python.ts'
import type { Survey } from './survey.ts'

/** What starts a program from `node_modules/.bin`. */
export const RUNNERS = { npm: 'npx', pnpm: 'pnpm exec', yarn: 'yarn', bun: 'bunx' }

const PUBLISHES_DOCS = /lockstep versions|deploy-pages|gh-pages|github-pages/

/** Python's modules are imported to be read, so what they need must be installed. */
const SET_UP_PYTHON = [
  '- uses: actions/setup-python@v6',
  '  with:',
  "    python-version: '3.x'",
  '- run: pip install --editable .',
]

function setUpManager({ manager, isManagerPinned }: Survey): string[] {
  if (manager.name === 'bun') return ['- uses: oven-sh/setup-bun@v2']
  if (manager.name === 'npm') return []
  return [isManagerPinned ? '- run: corepack enable' : `- run: npm install --global ${manager.name}`]
}

function workflow(survey: Survey, dir: string, out: string, fileName: string): string {
  const { manager, branch, tags } = survey
  const inside = relativePath(survey.top, survey.root)
  const outPath = path.posix.join(inside, out)
  const install = manager.install.filter((word) => !/^--(no-|include)/.test(word)).join(' ')
  const steps = [
    ...setUpManager(survey),
    `- run: ${install}`,
    ...(withPyproject(survey).pyproject?.name ? SET_UP_PYTHON : []),
  ].join('\n      ')
  const defaults = inside && `\n    defaults:\n      run:\n        working-directory: ${shellWord(inside)}`

  return `# Publishes the docs of ${branch} and of each release tag on GitHub Pages.
# Once, in the repository's settings: Pages > Source > GitHub Actions.
name: Docs

on:
  push:
    branches: [${shellWord(branch)}]
    tags: ['${tags}']
  workflow_dispatch:

jobs:
  # By default a tag may not deploy to Pages, so it starts a run on the branch.
  release:
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      actions: write
    steps:
      - run: gh workflow run ${fileName} --repo "$GITHUB_REPOSITORY" --ref ${shellWord(branch)}
        env:
          GH_TOKEN: \${{ github.token }}

  build:
    if: github.ref_type == 'branch'
    runs-on: ubuntu-latest
    concurrency: docs-build
    permissions:
      contents: read
      pages: read${defaults}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # every tag
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          package-manager-cache: false
      ${steps}
      - uses: actions/configure-pages@v6
        id: pages
      - uses: actions/cache@v6 # the versions that are already built
        with:
          path: ${outPath}
          key: docs-\${{ github.run_id }}
          restore-keys: docs-
      - run: ${RUNNERS[manager.name]} lockstep versions ${shellWord(dir)} --tags '${tags}' --out ${out} --base "$SITE_URL"
        env:
          SITE_URL: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${outPath}
          include-hidden-files: true # such as .well-known

  deploy:
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deployment
`
}

const HOST_FILES =
  '{netlify.toml,vercel.json,wrangler.{toml,json,jsonc},firebase.json,render.yaml,amplify.yml,.readthedocs.{yml,yaml}}'
const DEPLOYS_SITE = /vitepress build|docs:(?:build|deploy)|build:docs|^pages:/m

/** Without its comments: a step that is commented out publishes nothing. */
const workflowText = (file: string): string => readText(file).replace(/(?:^|[ \t])#.*/gm, '')

/** Whether a host's settings or a CI job show that the site is published already. */
export function hasDeployment({ top, root }: Survey, siteRoot: string): boolean {
  const find = (pattern: string, cwd: string): string[] =>
    globSync(pattern, { cwd, absolute: true, dot: true })
  if ([top, root, siteRoot].some((folder) => find(HOST_FILES, folder).length > 0)) return true
  return find('{.github/workflows/*.{yml,yaml},.gitlab-ci.yml}', top)
    .map(workflowText)
    .some((text) => DEPLOYS_SITE.test(text) && /deploy|publish|rsync|^pages:/im.test(text))
}

/** Adds a workflow for GitHub Pages, unless one already publishes there. Returns the folder that it builds. */
export function addWorkflow(survey: Survey, dir: string, plan: Plan): string | undefined {
  const folder = path.join(survey.top, '.github', 'workflows')
  const present = isFolder(folder) ? globSync('*.{yml,yaml}', { cwd: folder }) : []
  if (present.some((file) => PUBLISHES_DOCS.test(workflowText(path.join(folder, file))))) return undefined
  const out = isFolder(path.join(survey.root, 'site')) || dir.split('/')[0] === 'site' ? '_site' : 'site'
  const fileName = present.includes('docs.yml') ? 'docs-pages.yml' : 'docs.yml'
  plan.create.set(path.join(folder, fileName), workflow(survey, dir, out, fileName))
  plan.notes.push(
    'To publish on GitHub, set Settings > Pages > Source to "GitHub Actions", then commit and push.',
  )
  return path.join(survey.root, out)
}
