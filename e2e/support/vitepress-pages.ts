// What a real VitePress build, with no Lockstep, makes of a project's pages. For differential tests.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { writeFiles } from '../../plugin/testing/project.ts'
import { mustRun, run, vitepress } from './vitepress.ts'

/** The default theme is most of the time that a small build takes. */
const BARE_THEME = { 'docs/.vitepress/theme/index.js': 'export default { Layout: () => null }' }

/** By page: its text with includes expanded, and the code of each fence. */
export async function renderedByVitePress(root: string, markdown: object) {
  const config = `import { writeFileSync } from 'node:fs'
const pages = {}
function config(md) {
  md.core.ruler.before('normalize', 'record', ({ env, src, inlineMode }) => {
    if (!inlineMode && env.realPath) pages[env.relativePath] = { source: src, code: [] }
  })
  const { fence } = md.renderer.rules
  md.renderer.rules.fence = (tokens, index, options, env, renderer) => {
    const html = fence(tokens, index, options, env, renderer)
    pages[env.relativePath].code.push(tokens[index].content)
    return html
  }
}
function buildEnd(error) {
  if (error) return
  writeFileSync('rendered.json', JSON.stringify(pages))
  process.exit(0)
}
export default {
  srcExclude: ['**/_*'],
  markdown: { ...${JSON.stringify(markdown)}, config, highlight: () => '<pre></pre>' },
  vite: { plugins: [{ name: 'stop', buildEnd }] },
}`
  writeFiles(root, { ...BARE_THEME, 'docs/.vitepress/config.js': config })
  await mustRun(vitepress(root, 'build', 'docs'), root)
  return JSON.parse(readFileSync(path.join(root, 'rendered.json'), 'utf8'))
}

/** The pages in which a build finds a dead link, from the docs folder. There must be one. */
export async function pagesWithDeadLinks(root: string): Promise<string[]> {
  writeFiles(root, BARE_THEME)
  const { output } = await run(vitepress(root, 'build', 'docs'), root)
  if (!/dead link\(s\) found/.test(output)) throw new Error(`the build did not fail on its links:\n${output}`)
  const files = [...output.matchAll(/Found dead link .* in file (?:.*\/docs\/)?(.*\.md)/g)]
  return [...new Set(files.map(([, file]) => file))].sort()
}
