// From a directive's target to its reader. Each reader is loaded when it is first needed.
import { realpathSync } from 'node:fs'
import path from 'node:path'
import type { DirectiveCall } from '../../../core/directives/directive.ts'
import { ancestors, isFile } from '../../../core/project/paths.ts'
import { Problem } from '../../../core/project/problem.ts'
import type { Work } from '../../../core/project/work.ts'
import { compilerJob } from '../../../languages/typescript/compiler-thread.ts'
import { resolveModule, type Module } from '../../../languages/typescript/modules.ts'
import { compilerSettings } from '../../../languages/typescript/workspace.ts'
import type { Config } from '../model.ts'
import { addComments } from './add-comments.ts'
import type { RealValue } from './node/protocol.ts'
import type * as TypeReader from './typescript/read-export.ts'

const readExport = compilerJob<typeof TypeReader.readExport>(
  'plugin/features/config/readers/typescript/read-export.ts',
  'readExport',
)

type Call = Work & Pick<DirectiveCall, 'resolve' | 'at'>

function splitTarget(call: Call, target: string, hint: string): [Module, string] {
  const [, module, expression] = /^(.+?):(?![\\/])\s*(.+)$/s.exec(target) ?? []
  if (!module || !expression) throw new Problem(`"${target}" names no export`, hint)
  return [resolveModule(call, module, call.at.file), expression]
}

/** A path, or a file in an installed package, whether or not the package exports it. */
function schemaFile(call: Call, name: string): string {
  const given = call.resolve(name)
  const folders = /^[./]|^@\//.test(name) ? [] : [call.project.root, call.project.srcDir].flatMap(ancestors)
  const candidates = [given, ...folders.map((folder) => path.join(folder, 'node_modules', name))]
  const found = candidates.find((file) => (call.watch(file), isFile(file)))
  return found ? realpathSync(found) : given
}

async function readFromModule(work: Work, module: Module, name: string): Promise<Config> {
  const { project } = work
  const about = { source: `${project.relative(module.file)}:${name}`, isOwn: project.owns(module.file) }
  const key = ['config-export', about.source, module.name, compilerSettings(work)]
  const { isValue, typed } = await work.cached(key, (own) => readExport(own, module, name))
  if (!isValue) return { ...about, module: module.name, ...typed! }
  const { schema } = await (await import('./node/run-module.ts')).runModule(work, module, name, 'schema')
  const read = (await import('./schema/read-schema.ts')).readSchema(work, module.file, { text: schema })
  if (typed) addComments(read, typed)
  return { ...about, ...read }
}

/** Reads a config once, however many directives name it. The result is shared, and must not be changed. */
export function readConfig(call: Call, target: string): Promise<Config> {
  if (/^https?:/.test(target))
    throw new Problem(
      'a schema is not fetched from the network',
      'save it in the project, and name that file',
    )
  const [, name, pointer] = /^(.+\.(?:jsonc?|ya?ml))(#.*)?$/i.exec(target) ?? []
  if (name) {
    const file = schemaFile(call, name)
    return call.memo(['config-schema', file, pointer], async (work) => ({
      source: work.project.relative(file) + (pointer ?? ''),
      isOwn: work.project.owns(file),
      ...(await import('./schema/read-schema.ts')).readSchema(work, file, { pointer }),
    }))
  }
  const hint =
    'write MODULE:NAME for a type or a schema, as in src/config.ts:Options, or name a .json or .yaml schema'
  const [module, expression] = splitTarget(call, target, hint)
  return call.memo(['config', module, expression], (work) => readFromModule(work, module, expression))
}

export function readDefaults(call: Call, target: string): Promise<RealValue> {
  const [module, expression] = splitTarget(call, target, 'write FILE:EXPR, as in src/config.ts:defaults')
  return call.memo(['config-defaults', module, expression], async (work) => {
    const { runModule } = await import('./node/run-module.ts')
    return (await runModule(work, module, expression, 'defaults')).defaults
  })
}
