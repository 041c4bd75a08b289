import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { axeFindings } from './support/axe.ts'
import { crawl } from './support/crawl.ts'
import { REPO } from '../plugin/testing/project.ts'
import { mustRun, serveStatic, vitepress, watchConsole } from './support/vitepress.ts'

test('the manual builds, with no dead link or repeated id, and is accessible in light and dark', async ({
  page,
}) => {
  const dist = mkdtempSync(path.join(tmpdir(), 'lockstep_test-'))
  await mustRun(vitepress(REPO, 'build', 'docs', '--outDir', dist), REPO)
  expect(crawl(dist)).toEqual([])
  expect(readFileSync(path.join(dist, 'llms.txt'), 'utf8')).toContain('(/wordgen/api.md)')
  expect(readFileSync(path.join(dist, 'llms-full.txt'), 'utf8')).toContain('# function `invent`')

  const server = await serveStatic(dist)
  const problems = watchConsole(page)
  for (const name of [
    'wordgen/tutorial',
    'wordgen/api',
    'wordgen/cli',
    'guide/command-output',
    'guide/small-directives',
  ]) {
    await page.goto(server.url + name, { waitUntil: 'networkidle' })
    expect(await axeFindings(page), name).toEqual([])
  }
  expect(problems).toEqual([])
  await server.stop()
  rmSync(dist, { recursive: true })
})
