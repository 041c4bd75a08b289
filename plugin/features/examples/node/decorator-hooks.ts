// tsx compiles with esbuild, which has no `emitDecoratorMetadata`. TypeScript compiles the files that need it.
import { readFileSync } from 'node:fs'
import { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { after } from '../../../core/process/module-hooks.ts'
import { isTypeScript } from '../../../core/process/node-command.ts'
import { tsconfigFor } from '../tsconfig-for.ts'
import { readTsconfig } from '../../../core/project/source-of.ts'
import type * as Morph from '../../../languages/typescript/ts-morph.cjs'

const require = createRequire(import.meta.url)

/** Nothing for a file with no decorator. */
function compile(file: string, isModule: boolean): string | undefined {
  if (!isTypeScript(file)) return undefined
  const text = readFileSync(file, 'utf8')
  if (!/(?:^|[(,{;}]|export)\s*@[\p{ID_Start}$_]/mu.test(text)) return undefined
  const { ts } = require('../../../languages/typescript/ts-morph.cjs') as typeof Morph
  const named = process.env.TSX_TSCONFIG_PATH
  const tsconfig = [tsconfigFor(file), named ? readTsconfig(file, named) : undefined].find(
    (found) => found?.config.compilerOptions?.emitDecoratorMetadata,
  )
  if (!tsconfig) return undefined
  const { options } = ts.convertCompilerOptionsFromJson(tsconfig.config.compilerOptions, '.')
  const module = isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS
  const compilerOptions = { ...options, module, sourceMap: false, inlineSourceMap: true }
  return ts.transpileModule(text, { fileName: file, compilerOptions }).outputText
}

export const initialize: InitializeHook = () => undefined
export const resolve: ResolveHook = (specifier, context, next) => next(specifier, context)

export const load: LoadHook = (url, context, next) =>
  after(next(url, context), (loaded) => {
    const source =
      url.startsWith('file:') && loaded.source && compile(fileURLToPath(url), loaded.format === 'module')
    return source ? { ...loaded, source } : loaded
  })

/** The same for `require`. */
export function compileRequired(): void {
  for (const extension of ['.ts', '.tsx', '.cts']) {
    const usual = require.extensions[extension]!
    require.extensions[extension] = (module, file) => {
      const code = compile(file, false)
      if (code === undefined) return usual(module, file)
      ;(module as unknown as { _compile(code: string, file: string): void })._compile(code, file)
    }
  }
}
