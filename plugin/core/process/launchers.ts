// Scripts that start the project's own commands, so that shells and other programs find them on PATH.
import { mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { quote } from 'shlex'
import { digest } from '../project/digest.ts'
import { isFile } from '../project/paths.ts'
import type { Project, Service } from '../project/project.ts'
import { launchOf, linkBin, projectBins, projectTsconfig, type Launch } from './bins.ts'
import { isTypeScript, withWholeOutput } from './node-command.ts'
import { tempFolder, type TempFolder } from './temp-folder.ts'

const NOT_ASCII = /[^\0-\x7f]/gu
const variableFor = (character: string): string => `LOCKSTEP_U${character.codePointAt(0)!.toString(16)}`

/**
 * cmd.exe reads a script in the console's code page, which would garble `C:\Users\José`. Variables are Unicode, so
 * a `.cmd` launcher names one for each such character. These are their values.
 */
export function characterVariables({ command, env }: Launch): Record<string, string> {
  const characters = [...command, ...Object.values(env)].join('').match(NOT_ASCII) ?? []
  return Object.fromEntries(characters.map((character) => [variableFor(character), character]))
}

/** A script that passes its arguments on to `command`. */
export function launcherScript(command: string[], platform: string, env: Launch['env'] = {}): string {
  const settings = Object.entries(env)
  if (platform !== 'win32') {
    const exports = settings.map(([name, value]) =>
      value === undefined ? `unset ${quote(name)}\n` : `export ${name}=${quote(value)}\n`,
    )
    return `#!/bin/sh\n${exports.join('')}exec ${command.map(quote).join(' ')} "$@"\n`
  }
  const literal = (text: string): string =>
    text.replaceAll('%', '%%').replace(NOT_ASCII, (character) => `%${variableFor(character)}%`)
  const sets = settings.map(([name, value = '']) => `@set "${name}=${literal(value)}"\r\n`).join('')
  return `@setlocal\r\n${sets}@${command.map((word) => `"${literal(word)}"`).join(' ')} %*\r\n`
}

interface LauncherSet {
  /** For PATH. */
  folder: string
  /** The variables that the launchers read. */
  env: Record<string, string>
  /** Holds the links through which they start each bin. */
  links: string
}

function writeLaunchers(folder: string, bins: [string, string][], tsconfig?: string): LauncherSet {
  const set: LauncherSet = { folder, env: {}, links: path.join(folder, '.links') }
  const isWindows = process.platform === 'win32'
  mkdirSync(folder, { recursive: true })
  for (const [name, file] of bins) {
    const launch = launchOf(file, linkBin(set.links, name, file))
    if ('NODE_OPTIONS' in launch.env) launch.env = withWholeOutput(launch.env)
    // The loader looks for a tsconfig where the command runs, which may be a sandbox.
    if (tsconfig && isTypeScript(file)) launch.env.TSX_TSCONFIG_PATH = tsconfig
    if (isWindows) Object.assign(set.env, characterVariables(launch))
    const launcher = path.join(folder, path.basename(name) + (isWindows ? '.cmd' : ''))
    writeFileSync(launcher, launcherScript(launch.command, process.platform, launch.env), { mode: 0o755 })
  }
  return set
}

export function launchers(project: Project): Service & { current(): LauncherSet | undefined } {
  let temp: TempFolder | undefined
  // A changed set gets a new folder, since a command may still be running from the old one.
  const sets = new Map<string, LauncherSet>()
  return {
    // Read afresh each time, since an earlier command may have built a bin.
    current() {
      const bins = [...projectBins(project)].filter(([, file]) => isFile(file))
      if (bins.length === 0) return undefined
      const tsconfig = bins.some(([, file]) => isTypeScript(file))
        ? projectTsconfig(project)?.path
        : undefined
      const key = digest([bins.map(([name, file]) => [name, launchOf(file)]), tsconfig])
      temp ??= tempFolder()
      if (!sets.has(key))
        sets.set(key, writeLaunchers(path.join(temp.path, String(sets.size)), bins, tsconfig))
      return sets.get(key)
    },
    close: () => temp?.remove(),
  }
}
