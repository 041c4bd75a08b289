// Holds the model of real packages against the compiler. Each printed member is compiled again, and its type
// must be assignable to and from the one that the checker gives an importer.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { tempProject } from '../../../testing/project.ts'
import { packageFolder } from '../../../core/project/paths.ts'
import { openProject } from '../../../core/project/project.ts'
import { startWork } from '../../../core/project/work.ts'
import type { ApiSymbol, Code } from '../model.ts'
import { createCompilation } from '../../../languages/typescript/compiler.ts'
import { resolveModule } from '../../../languages/typescript/modules.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { isLibraryLink } from './built-in-types.ts'
import { readModule } from './read-module.ts'

/** Lockstep's ellipsis, and the checker's. */
const SHORTENED = /…|\.{3}(?![\w$[({])/

const branches = (type: ts.Type) => (type.isUnion() ? type.types : [type])

const renamesKeys = (node: ts.Node): boolean =>
  (ts.isMappedTypeNode(node) && !!node.nameType) || !!node.forEachChild(renamesKeys)
const bare = (code: string): string => code.replace(/[\s;]/g, '')

/** Every export, with those of namespaces and of `declare module` blocks. `from` is the module that has it. */
const exportsIn = (symbols: ApiSymbol[], from = 'lib'): (ApiSymbol & { from: string })[] =>
  symbols.flatMap((it) => {
    if (it.aliasOf !== undefined) return []
    const block = /^declare module (.+)/.exec(it.code?.text ?? '')?.[1]
    return it.kind === 'namespace'
      ? exportsIn(it.members, block ? `import(${block})` : from)
      : { ...it, from }
  })

const membersOf = (symbol: ApiSymbol): ApiSymbol[] =>
  [...symbol.members, ...(symbol.inherited ?? []).flatMap(({ entries = [] }) => entries)].filter(({ kind }) =>
    ['property', 'method'].includes(kind),
  )

/** Writes printed code so that it compiles in another file, by following its links to their declarations. */
function createLinker(root: string) {
  const patched = new Map<string, string>()
  function reference(key: string, written: string): string {
    const file = path.resolve(root, key.slice(0, key.lastIndexOf('#')))
    const place = key.slice(key.lastIndexOf('#') + 1)
    if (!place) return written
    const [first, ...rest] = place.split('.').map((segment) => segment.replace(/^\w+ /, ''))
    const text = patched.get(file) ?? readFileSync(file, 'utf8')
    if (new RegExp(`^declare module ['"]${first}['"]`, 'm').test(text))
      return rest[0] === 'global' ? rest.slice(1).join('.') : [`import('${first}')`, ...rest].join('.')
    if (first === 'global') return rest.join('.')
    if (!/^(?:import|export)\b/m.test(text)) return [first, ...rest].join('.')
    // A declaration file exports all that it holds, until it has a list of exports.
    if (!/^export (?:type )?[{*=]/m.test(text))
      return [`import(${JSON.stringify(file)})`, first, ...rest].join('.')
    const line = `\nexport { ${first} as probe_${first} }`
    patched.set(file, text.includes(line) ? text : text + line)
    return [`import(${JSON.stringify(file)}).probe_${first}`, ...rest].join('.')
  }
  function linked({ text, links }: Code): string {
    let code = ''
    let from = 0
    for (const { start, end, keys } of links.filter((link) => !isLibraryLink(link))) {
      const before = text.slice(from, start)
      const qualifier = /(?:import\([^)]*\)\.)?(?:[\w$]+\.)*$/.exec(before)![0]
      code += before.slice(0, before.length - qualifier.length)
      code += reference(keys[0]!, qualifier + text.slice(start, end))
      from = end
    }
    return code + text.slice(from)
  }
  return { patched, linked }
}

/** The type parameters in the head of a declaration, as declared and as arguments. */
function typeParametersOf(head: string): [declared: string, names: string] {
  const [node] = ts.createSourceFile('', `${head} {}`, ts.ScriptTarget.Latest, true).statements
  const list = [...((node as ts.InterfaceDeclaration).typeParameters ?? [])]
  const angled = (parts: string[]) => (parts.length > 0 ? `<${parts.join(', ')}>` : '')
  return [angled(list.map((it) => it.getText())), angled(list.map(({ name }) => name.text))]
}

function compare(name: string) {
  const { root, remove } = tempProject({ 'tsconfig.json': '{ "compilerOptions": { "strict": true } }' })
  onTestFinished(remove)
  const setup = {
    siteRoot: root,
    srcDir: root,
    cacheDir: root,
    mode: 'check',
    options: {},
    log() {},
  } as const
  const work = startWork(openProject(setup))
  const module = resolveModule(work, name, path.join(root, 'index.md'))
  const symbols = exportsIn(readModule(work, module, false).members).filter(({ kind }) => kind !== 'enum')

  // One function for each export: it takes the export, its static side, and each member as it was printed.
  const { patched, linked } = createLinker(work.project.root)
  const probes = symbols.map((symbol) => {
    const isType = ['class', 'interface', 'type'].includes(symbol.kind)
    const [declared, names] = isType ? typeParametersOf(linked(symbol.code!)) : ['', '']
    const self = isType ? `${symbol.from}.${symbol.name}${names}` : `typeof ${symbol.from}.${symbol.name}`
    const below = (owner: ApiSymbol, above: ApiSymbol[]): ApiSymbol[][] =>
      membersOf(owner).flatMap((it) => [[...above, it], ...below(it, [...above, it])])
    const paths = below(symbol, [])
    const printed = paths.map((steps, index) => {
      const { code, signatures } = steps.at(-1)!
      // The symbol in a computed name is not in scope, and a shortened type does not parse.
      const lines = (code ? [code] : signatures.map((it) => it.code)).map(linked)
      const text = lines
        .map((line) =>
          SHORTENED.test(line) ? 'member: Shortened' : line.replace(/^\[.*?\]|^#\w+/, 'member'),
        )
        .join('; ')
      return `m${index}: { ${text.replace(/(?<!['"])\bthis\b(?!:| is )/g, () => (steps.length > 1 || steps[0]!.group ? 'Unknown' : self))} }`
    })
    const parameters = [`self: ${self}`, `statics: typeof lib.${symbol.name}`, ...printed]
    return { symbol, paths, code: `declare function probe${declared}(${parameters.join(',\n')}): void` }
  })
  const file = path.join(root, 'probe.ts')
  const source = [`import * as lib from ${JSON.stringify(module.file)}`, ...probes.map(({ code }) => code)]
  const texts = new Map([...patched, [file, source.join('\n')]])
  const { checker, sourceFile, isLibrary } = createCompilation(work, { files: [module.file], texts })
  const functions = sourceFile(file)!.statements.filter(ts.isFunctionDeclaration)
  expect(functions).toHaveLength(probes.length)

  const nameOf = (symbol: ts.Symbol) =>
    symbol.name.startsWith('__@') ? checker.symbolToString(symbol) : symbol.name
  const propertiesOf = (type: ts.Type) => branches(type).flatMap((it) => it.getProperties())
  const resultsOf = (type: ts.Type) =>
    [...type.getNonNullableType().getCallSignatures(), ...type.getConstructSignatures()].map(
      (it) => checker.getAwaitedType(it.getReturnType()) ?? it.getReturnType(),
    )
  const isUnknown = (node: ts.Node): boolean =>
    (ts.isTypeReferenceNode(node) && !checker.getSymbolAtLocation(node.typeName)?.declarations?.length) ||
    !!node.forEachChild(isUnknown)
  const isOwed = ({ name: own, flags, declarations = [] }: ts.Symbol) =>
    flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Method | ts.SymbolFlags.Accessor) &&
    !own.startsWith('#') &&
    declarations.length > 0 &&
    declarations.every(
      (node) =>
        !isLibrary(node) &&
        packageFolder(node.getSourceFile().fileName) === packageFolder(module.file) &&
        !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) &&
        !/@(?:internal|hidden|ignore|private)\b/.test(
          node.getFullText().slice(0, node.getLeadingTriviaWidth()),
        ),
    )

  const counts = { symbols: symbols.length, members: 0, compared: 0, unchecked: 0 }
  const faults: string[] = []
  for (const [index, { symbol, paths }] of probes.entries()) {
    const [own, statics, ...printed] = functions[index]!.parameters.map(({ type }) => type!)
    expect(printed, symbol.name).toHaveLength(paths.length)
    const self = checker.getTypeFromTypeNode(own!)
    const sides = symbol.kind === 'class' ? [self, checker.getTypeFromTypeNode(statics!)] : [self]

    // A named union, or named branch of one, is a link. What a type parameter stands for is not known yet.
    const lastLink = symbol.code?.links.at(-1)
    const isOtherName = /^type \w+ = [\w$.]+$/.test(symbol.code?.text ?? '') && lastLink && self.isUnion()
    const objects = (isOtherName ? [] : sides)
      .flatMap((side) => branches(side).filter((it) => !side.isUnion() || !it.aliasSymbol))
      .filter((it) => !self.isUnion() || it.symbol?.name === '__type')
      .flatMap((it) => (it.isIntersection() ? it.types : [it]))
      .filter((it) => it.flags & ts.TypeFlags.Object)
      .filter(
        (it) =>
          !(
            (it as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped &&
            /^type \S+</.test(symbol.code?.text ?? '')
          ),
      )
    const mentioned = (symbol.inherited ?? []).flatMap((it) => it.members.map((one) => one.name))
    const listed = [...membersOf(symbol).map((it) => it.shortName), ...mentioned]
    const given = [...sides, ...resultsOf(self)].flatMap(propertiesOf).map(nameOf)
    counts.members += new Set(listed).size
    for (const missing of objects
      .flatMap(propertiesOf)
      .filter((it) => isOwed(it) && !listed.includes(nameOf(it))))
      faults.push(`${symbol.name}.${missing.name} is missing`)
    for (const extra of listed.filter((it) => !given.includes(it)))
      faults.push(`${symbol.name}.${extra} is made up`)

    for (const [at, steps] of paths.entries()) {
      const node = printed[at]!
      // A shortened type, and one that names a function's type parameter, cannot be compiled.
      if (isUnknown(node)) {
        counts.unchecked++
        continue
      }
      let candidates: ts.Symbol[] = []
      let owners = steps[0]!.static ? sides.slice(-1) : [self]
      for (const step of steps) {
        const isResult = step.group && !['Variant', 'As an object'].includes(step.group.title)
        const types = isResult ? owners.flatMap(resultsOf) : owners
        candidates = types.flatMap(propertiesOf).filter((it) => nameOf(it) === step.shortName)
        owners = candidates.map((it) => checker.getTypeOfSymbol(it))
      }
      const [shown] = checker.getTypeFromTypeNode(node).getProperties()
      const agrees = (real: ts.Symbol): boolean => {
        const [a, b] = [shown!, real].map((it) => checker.getTypeOfSymbol(it)) as [ts.Type, ts.Type]
        const isAsOptional = !((shown!.flags ^ real.flags) & ts.SymbolFlags.Optional)
        const isAsLoose = !((a.flags ^ b.flags) & ts.TypeFlags.Any)
        return (
          isAsOptional && isAsLoose && checker.isTypeAssignableTo(a, b) && checker.isTypeAssignableTo(b, a)
        )
      }
      counts.compared++
      const { name: member, code, signatures } = steps.at(-1)!
      const { text } = code ?? signatures[0]!.code
      // The checker relates no two generic mapped types that rename their keys, so those must be as written.
      const isAsWritten = ({ declarations = [] }: ts.Symbol): boolean =>
        declarations.some((it) => renamesKeys(it) && bare(it.getText()) === bare(text))
      if (!shown || !(candidates.some(agrees) || candidates.some(isAsWritten)))
        faults.push(`${member} is not ${text}`)
    }
  }
  return { counts, faults }
}

test.each([
  ['rxjs', 100],
  ['zod', 1000],
  ['commander', 100],
  ['@vue/reactivity', 50],
  ['vite', 500],
])('the members of %s are those that the checker gives', { timeout: 300_000 }, (name, least) => {
  const { counts, faults } = compare(name)
  console.info(name, counts)
  expect(faults).toEqual([])
  expect(counts.compared).toBeGreaterThan(least)
  expect(counts.unchecked).toBeLessThan(counts.compared / 20)
})
