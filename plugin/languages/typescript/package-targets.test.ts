import { execFileSync } from 'node:child_process'
import path from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../testing/project.ts'
import { exportsBySubpath, targetOf } from './package-targets.ts'

test('chooses the target that Node does, for generated exports', () => {
  const { target } = fc.letrec((tie) => ({
    target: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('./a.js', './b.js', './c/*', './d/*.js', '../out.js', 'bare', null),
      fc.array(tie('target'), { maxLength: 3 }),
      fc.dictionary(
        fc.constantFrom('node', 'import', 'require', 'browser', 'types', 'default'),
        tie('target'),
      ),
    ),
  }))
  const keys = fc.constantFrom('.', './x', './*', './x/*', './x/*.js', './*.js', './x*x')
  const samples = fc.sample(fc.oneof(target, fc.dictionary(keys, target, { minKeys: 2 })), {
    seed: 1,
    numRuns: 300,
  })
  const maps = samples.filter((exports) => exports !== null)
  const subpaths = ['', '/x', '/xx', '/xyx', '/x/y', '/x/y.js', '/y.js', '/x/../y']
  const manifests = maps.map((exports, index) => [
    `node_modules/p${index}/package.json`,
    JSON.stringify({ exports }),
  ])
  const { root, remove } = tempProject(
    {
      ...Object.fromEntries(manifests),
      'ask.js': `const ask = (name) => { try { return import.meta.resolve(name).replace(/.*node_modules\\/p\\d+/, '.') } catch { return null } }
        console.log(JSON.stringify(Array.from({ length: ${maps.length} }, (_, index) => ${JSON.stringify(subpaths)}.map((end) => ask('p' + index + end)))))`,
    },
    { linked: false },
  )
  onTestFinished(remove)
  const byNode = JSON.parse(execFileSync(process.execPath, [path.join(root, 'ask.js')], { encoding: 'utf8' }))
  expect(byNode.flat().filter(Boolean).length).toBeGreaterThan(200)
  for (const [index, exports] of maps.entries()) {
    const ours = subpaths.map(
      (end) => targetOf(exportsBySubpath(exports), `.${end}`, ['node', 'import']) ?? null,
    )
    expect(ours, JSON.stringify(exports)).toEqual(byNode[index])
  }
})
