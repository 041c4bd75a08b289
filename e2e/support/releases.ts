// A project with a git history, for the tests of `lockstep versions`.
import type { Page } from '@playwright/test'
import { tempProject, writeFiles, type Files, type TempProject } from '../../plugin/testing/project.ts'
import { mustRun } from './vitepress.ts'

export const git = (root: string, ...args: string[]): Promise<string> =>
  mustRun(['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], root)

/** `releases` maps each tag, oldest first, to the files that it changes. */
export async function taggedProject(releases: Record<string, Files>): Promise<TempProject> {
  const project = tempProject({})
  await git(project.root, 'init')
  for (const [tag, files] of Object.entries(releases)) {
    writeFiles(project.root, files)
    await git(project.root, 'add', '--all')
    await git(project.root, 'commit', '--message', tag)
    await git(project.root, 'tag', tag)
  }
  return project
}

/** A module with these functions. */
export const source = (...signatures: string[]): string =>
  signatures.map((signature) => `/** Does its job. */\nexport function ${signature} {}\n`).join('')

export const switcher = (page: Page) => page.locator('.ls-version-switcher:visible')

export async function switchTo(page: Page, version: string): Promise<void> {
  await switcher(page).getByRole('button').click()
  await switcher(page).getByRole('link', { name: version }).click()
}
