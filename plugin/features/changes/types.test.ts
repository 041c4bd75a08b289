import path from 'node:path'
import ts from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { openProject } from '../../core/project/project.ts'
import { startWork } from '../../core/project/work.ts'
import { projectModules } from '../../languages/typescript/modules.ts'
import { tempProject } from '../../testing/project.ts'
import { publicObjects } from '../api/public-objects.ts'
import { compareObjects } from './compare-objects.ts'
import { OTHER_CHANGES, TYPE_CHANGES } from './fixtures/type-changes.ts'
import { checkExports } from './typescript/check-exports.ts'

const ROWS = [...TYPE_CHANGES, ...OTHER_CHANGES]

// Each row is a namespace of one module, since a compiler for each would take a minute.
const project = tempProject(
  Object.fromEntries(
    ['before', 'after'].flatMap((side, column) => [
      [`${side}/package.json`, '{ "name": "lib", "type": "module", "exports": "./index.ts" }'],
      [`${side}/index.ts`, ROWS.map((_, row) => `export * as m${row} from './m${row}.js'`).join('\n')],
      ...ROWS.flatMap((cells, row) => [
        [`${side}/m${row}.ts`, `${cells[column + 1]}\nexport {}`],
        [`${side}/user${row}.ts`, `import * as m from './m${row}.js';\n${cells[4]}`],
      ]),
    ]),
  ),
  { linked: false },
)
afterAll(project.remove)

async function read(side) {
  const root = path.join(project.root, side)
  const folders = { siteRoot: root, srcDir: root, cacheDir: path.join(root, 'cache') }
  const work = startWork(openProject({ ...folders, mode: 'check', options: {}, log() {} }))
  return { work, files: projectModules(work), objects: await publicObjects(work) }
}

let changes, compiler
beforeAll(async () => {
  const [before, after] = [await read('before'), await read('after')]
  changes = compareObjects(before.objects, after.objects, await checkExports(before, after))
  const users = ['before', 'after'].flatMap((side) => TYPE_CHANGES.map((_, row) => userFile(side, row)))
  compiler = ts.createProgram(users, { strict: true, module: ts.ModuleKind.NodeNext, types: [] })
})

const userFile = (side, row) => path.join(project.root, side, `user${row}.ts`)

const errorsOf = (side, row) =>
  [userFile(side, row), userFile(side, row).replace(/user(?=\d+\.ts$)/, 'm')].map((file) =>
    compiler
      .getSemanticDiagnostics(compiler.getSourceFile(file))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  )

test.each(ROWS.map(([title, , , expected], row) => ({ title, expected, row })))(
  '$title',
  ({ expected, row }) => {
    const found = changes
      .filter(({ name, partOf }) => name.startsWith(`m${row}.`) && !partOf)
      .map(({ verdict, name, reasons }) => `${verdict} ${name.replace(/^\w+\./, '')}: ${reasons.join('; ')}`)
    expect(found.sort()).toEqual(expected.map((start) => expect.stringContaining(start)))
    if (row >= TYPE_CHANGES.length) return

    expect(errorsOf('before', row)).toEqual([[], []])
    const [inProgram, inModule] = errorsOf('after', row)
    expect(inModule).toEqual([])
    expect(inProgram.length > 0).toBe(found.some((line) => line.startsWith('breaking')))
  },
)
