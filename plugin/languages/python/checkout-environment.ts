// A version's Python commands run in today's environment, in which the project is often installed as it is today.
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { ownFile } from '../../core/project/own-files.ts'
import { ancestors, isFile, isFolder, isInside } from '../../core/project/paths.ts'
import { Problem, messageOf } from '../../core/project/problem.ts'
import type { Checkout } from '../../core/git/checkout.ts'
import { git } from '../../core/git/git.ts'

/** The working tree's virtual environments, by any name, in the docs folder and in those above it. */
function virtualEnvironments({ repository, top }: Checkout, siteRoot: string): string[] {
  return ancestors(path.join(repository, path.relative(top, siteRoot)))
    .filter((folder) => isInside(repository, folder) && isFolder(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)))
    .filter((folder) => isFile(path.join(folder, 'pyvenv.cfg')))
}

/** `--no-install`: links the copy to each virtual environment, and says whether there is any. */
export function shareVirtualEnvironments(checkout: Checkout, siteRoot: string): boolean {
  const folders = virtualEnvironments(checkout, siteRoot)
  for (const folder of folders) {
    const link = checkout.counterpart(folder)
    if (!existsSync(link)) symlinkSync(folder, link, 'junction')
  }
  return folders.length > 0
}

/** The folders that make `python` find the version's own packages, or nothing if it is no Python 3.8 or later. */
async function redirect(python: string, args: string[], cwd: string): Promise<string[] | undefined> {
  const run = (...words: string[]): Promise<{ stdout: string }> =>
    promisify(execFile)(python, ['-B', ...words], { cwd, windowsHide: true })
  if (!(await run('-c', 'import importlib.metadata').catch(() => undefined))) return undefined
  try {
    const { stdout } = await run(ownFile('plugin/languages/python/lockstep_redirect.py'), ...args)
    return JSON.parse(stdout.trim().split('\n').at(-1)!) as string[]
  } catch (error) {
    throw new Problem(
      `cannot tell what "${python}" has installed from this repository: ${messageOf(error)}`,
      'fix that environment, or run this outside it',
    )
  }
}

/** Variables under which each Python in reach imports the version's own packages. `folder` is for its files. */
export async function pythonVariables(
  checkout: Checkout,
  siteRoot: string,
  folder: string,
): Promise<NodeJS.ProcessEnv> {
  const { repository, top } = checkout
  if ((await git(top, ['ls-files', '--', '*.py'])) === '') return {}
  mkdirSync(folder, { recursive: true })
  const described = await git(top, ['describe', '--tags', '--always'])
  const ask = (python: string): ReturnType<typeof redirect> =>
    redirect(python, [repository, top, folder, described], folder)

  const program = process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python'
  const found: string[] = []
  for (const environment of virtualEnvironments(checkout, siteRoot))
    found.push(...((await ask(path.join(environment, program))) ?? []))
  found.push(...((await ask('python3')) ?? (await ask('python')) ?? []))
  if (found.length === 0) return {}
  const folders = new Set([...found, folder, process.env.PYTHONPATH].filter(Boolean))
  return { PYTHONPATH: [...folders].join(path.delimiter) }
}
