import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { ownFile } from '../project/own-files.ts'

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file)
export const isScript = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file)

/** The arguments that make Node load TypeScript, by `import` and by `require`. */
export function typeScriptLoader(): string[] {
  return ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href]
}

/** The command that runs a JavaScript or TypeScript file with the Node that runs Lockstep. */
export function nodeCommand(file: string): string[] {
  return [process.execPath, ...(isTypeScript(file) ? typeScriptLoader() : []), file]
}

/** `env` with the option under which Node, at any depth, loses no output when it exits. */
export function withWholeOutput(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const preload = ownFile('plugin/core/process/whole-output.cjs').replaceAll('\\', '/').replaceAll('"', '\\"')
  // Last, since under Plug'n'Play an earlier option lets Node read the file from its archive.
  return { ...env, NODE_OPTIONS: `${env.NODE_OPTIONS ?? ''} --require "${preload}"`.trimStart() }
}
