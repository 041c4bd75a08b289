import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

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
