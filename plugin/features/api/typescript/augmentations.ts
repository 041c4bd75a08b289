// `declare module './index' { interface Options { … } }` adds members to a type of another module.
import path from 'node:path'
import { isFile, toPosix } from '../../../core/project/paths.ts'
import { decodeText, readBytes } from '../../../core/project/text-file.ts'
import type { Work } from '../../../core/project/work.ts'
import { projectModules, type Module } from '../../../languages/typescript/modules.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Reader } from './reader.ts'

const AUGMENTATION = /^\s*declare\s+module\s+['"]([^'"]+)['"]/gm
/** `import './augment'` and `export * from './augment'`. */
const WHOLE_IMPORT = /^\s*(?:import|export\s+(?:type\s+)?\*\s+from)\s*['"](\.[^'"]*)['"]/gm

/** The project's other modules that may add to the types of `module`, which need not import them. */
export function augmentingFiles(work: Work, module: Module): string[] {
  if (!work.project.owns(module.file)) return []
  const modules = projectModules(work)
  function textOf(file: string): string {
    work.watch(file)
    return isFile(file) ? decodeText(readBytes(file, Infinity)) : ''
  }
  const augments = (text: string): boolean =>
    [...text.matchAll(AUGMENTATION)].some(([, name]) => name!.startsWith('.') || modules.has(name!))
  const importedBy = (file: string, text: string): string[] =>
    [...text.matchAll(WHOLE_IMPORT)].flatMap(([, name]) => {
      const stem = path.resolve(path.dirname(file), name!.replace(/\.[jt]s$/, ''))
      return [`${stem}.ts`, `${stem}.d.ts`].find(isFile) ?? []
    })
  return [...new Set(modules.values())].filter((file) => {
    if (file === module.file) return false
    const text = textOf(file)
    return augments(text) || importedBy(file, text).some((imported) => augments(textOf(imported)))
  })
}

const blockOf = (node: ts.Node): ts.Node | undefined =>
  ts.findAncestor(node, (above) => ts.isModuleDeclaration(above) && ts.isStringLiteral(above.name))

/** The module or the file whose `declare module` adds a member to the type with these declarations. */
export function addedBy(reader: Reader, member: ts.Node, owner: readonly ts.Node[]): string | undefined {
  const file = member.getSourceFile()
  if (!blockOf(member) || !ts.isExternalModule(file) || owner.every(blockOf)) return undefined
  const name = [...reader.modules].find(([, entry]) => toPosix(entry) === file.fileName)?.[0]
  return name ?? reader.project.relative(file.fileName).replace(/^.*node_modules\//, '')
}
