import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { quote } from 'shlex'
import { binsOf, readManifest } from '../project/manifest.ts'
import { isFile } from '../project/paths.ts'
import type { Project } from '../project/project.ts'
import { readTsconfig, sourceOf, type Tsconfig } from '../project/source-of.ts'
import { readText } from '../project/text-file.ts'
import { isScript, isTypeScript, nodeCommand } from './node-command.ts'
import { tempFolder, type TempFolder } from './temp-folder.ts'

/** The tsconfig of the project as a whole. */
export function projectTsconfig({ root, options }: Project): Tsconfig | undefined {
  return readTsconfig(root, options.tsconfig && path.resolve(root, options.tsconfig))
}

/** The project's own commands: name → the file that runs it, which is its source if it is built by tsc. */
export function projectBins(project: Project): Map<string, string> {
  const absolute = (file: string): string => path.resolve(project.root, file)
  const declared = Object.entries(binsOf(readManifest(project.root)))
  const tsconfig = declared.length > 0 ? projectTsconfig(project) : undefined
  return new Map([
    ...declared.map(([name, file]) => [name, sourceOf(absolute(file), tsconfig) ?? absolute(file)] as const),
    ...Object.entries(project.options.commands?.bin ?? {}).map(
      ([name, file]) => [name, absolute(file)] as const,
    ),
  ])
}

/** The program and arguments in a file's `#!` line, without `env`. */
export function interpreterOf(file: string): string[] | undefined {
  try {
    const words = /^#!(.+)/.exec(readText(file))?.[1]?.trim().split(/\s+/)
    return words?.[0]?.endsWith('/env') ? words.slice(words[1] === '-S' ? 2 : 1) : words
  } catch {
    return undefined
  }
}

/** The command that runs a bin's file, which need not be executable yet. */
export function binCommand(file: string): string[] {
  return isScript(file) ? nodeCommand(file) : [...(interpreterOf(file) ?? []), file]
}

/** A script that passes its arguments on to `command`. */
export function launcherScript(
  command: string[],
  platform: string,
  env: Record<string, string> = {},
): string {
  const settings = Object.entries(env)
  if (platform !== 'win32') {
    const exports = settings.map(([name, value]) => `export ${name}=${quote(value)}\n`).join('')
    return `#!/bin/sh\n${exports}exec ${command.map(quote).join(' ')} "$@"\n`
  }
  const literal = (text: string): string => text.replaceAll('%', '%%')
  const sets = settings.map(([name, value]) => `@set "${name}=${literal(value)}"\r\n`).join('')
  return `@setlocal\r\n${sets}@${command.map((word) => `"${literal(word)}"`).join(' ')} %*\r\n`
}

/** A folder of launchers for the project's own commands, so that shells and other programs find them too. */
export function launchers(project: Project): {
  folder(): string | undefined
  fileChanged(file: string): void
  close(): void
} {
  let temp: TempFolder | undefined
  let current = false

  function write(): void {
    for (const [name, file] of projectBins(project)) {
      if (!isFile(file)) continue
      temp ??= tempFolder()
      // The loader looks for a tsconfig where the command runs, which may be a sandbox.
      const tsconfig = isTypeScript(file) ? projectTsconfig(project)?.path : undefined
      const script = launcherScript(
        binCommand(file),
        process.platform,
        tsconfig ? { TSX_TSCONFIG_PATH: tsconfig } : {},
      )
      const launcher = path.basename(name) + (process.platform === 'win32' ? '.cmd' : '')
      writeFileSync(path.join(temp.path, launcher), script, { mode: 0o755 })
    }
  }

  return {
    folder() {
      if (!current) write()
      current = true
      return temp?.path
    },
    fileChanged: () => void (current = false),
    close: () => temp?.remove(),
  }
}
