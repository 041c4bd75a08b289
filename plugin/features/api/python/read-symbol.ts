// One object that Python described, as a symbol of the model.
import type { DocObject } from '../../../core/links/objects.ts'
import type { Project } from '../../../core/project/project.ts'
import { pythonKey } from '../../../languages/python/keys.ts'
import type { ApiKind, ApiParameter, ApiSignature, ApiSymbol, CallDocs, Mention, Prose } from '../model.ts'
import { escapeText } from './docstring/inline.ts'
import { codeOf, contractOf, declarationCode, modifiersOf, signatureCode } from './print-code.ts'
import type { RawDoc, RawMention, RawObject, RawSignature } from './protocol.ts'
import { callDocs, docstringOf, withConstructor } from './read-docs.ts'

/** Where an object is found. */
export interface Owner {
  project: Project
  module: string
  /** The class that it is a member of: its description, its name in the module, and its other names. */
  parent?: { raw: RawObject; name: string; paths: string[]; aliases: NonNullable<DocObject['aliases']> }
  /** The rows of the owner's "Attributes" that no member has taken yet. */
  attributes: ApiParameter[]
}

const mentionOf = ({ name, paths }: RawMention): Mention => ({ name, keys: paths.map(pythonKey) })
const isSpecial = (name: string): boolean => /^__.+__$/.test(name)

function kindOf({ kind, term, name }: RawObject, isMember: boolean): ApiKind {
  if (kind === 'class') return term === 'enum' ? 'enum' : kind
  if (!isMember) return kind
  if (kind === 'function') return name === '__init__' ? 'constructor' : 'method'
  return term === 'member' ? 'member' : 'property'
}

function termOf(
  { kind, term, isAbstract, isReadOnly, isOptional }: RawObject,
  owner?: RawObject,
): string | undefined {
  if (owner?.term === 'typed dict' && kind === 'variable') return isOptional ? 'optional key' : 'key'
  return term && (isAbstract ? `abstract ${term}` : isReadOnly ? `read-only ${term}` : term)
}

/** `__init__` has no entry unless it is asked for, since the class shows its signature and its docstring. */
function membersOf(raw: RawObject, attributes: ApiParameter[]): RawObject[] {
  const { members = [], signatures = [], constructorDoc: doc, file, line } = raw
  const known = new Set([
    ...members.map(({ name }) => name),
    ...(raw.inherited ?? []).flatMap((by) => by.members),
  ])
  const told = new Set(
    attributes.map(({ name }) => name).filter((name) => !known.has(name) && !name.includes('.')),
  )
  return [
    ...(signatures.length > 0
      ? [{ name: '__init__', kind: 'function' as const, signatures, doc, file, line }]
      : []),
    ...members,
    ...[...told].map((name): RawObject => ({ name, kind: 'variable', term: 'attribute' })),
  ]
}

/** A docstring's `:rtype:` tells the class of a result that has no annotation. */
function documentedClass(doc: RawDoc | undefined): string[] | undefined {
  const name = /^\s*:rtype: *(?::\w+:)?`?~?([\w.]+)`? *$/m.exec(doc?.text ?? '')?.[1]
  return name && Object.hasOwn(doc!.names, name) ? doc!.names[name]![0]!.paths : undefined
}

function valueClassOf({ kind, valueClass, signatures = [], doc }: RawObject): string[] | undefined {
  const [first, ...others] = kind === 'function' ? signatures.map((each) => each.valueClass) : [valueClass]
  if (!first?.length) return kind === 'function' && !signatures[0]?.returns ? documentedClass(doc) : undefined
  return others.every((other) => other?.[0] === first[0]) ? first : undefined
}

export function readSymbol(raw: RawObject, owner: Owner): ApiSymbol {
  const { project, module, parent } = owner
  const name = parent ? `${parent.name}.${raw.name}` : raw.name
  const within = (paths: string[] = []): string[] => paths.map((path) => `${path}.${raw.name}`)
  const paths = parent ? within(parent.paths) : raw.paths!
  const aliases = parent
    ? parent.aliases.map((alias) => ({ ...alias, name: `${alias.name}.${raw.name}` }))
    : paths
        .filter((path) => path !== `${module}.${name}` && path.includes('.'))
        .map((path) => ({
          module: path.slice(0, path.lastIndexOf('.')),
          name: path.slice(path.lastIndexOf('.') + 1),
        }))
  const className = raw.kind === 'class' ? name : parent?.name
  const scopes = [...(className ? [`${module}.${className}`] : []), module]

  const { signatures = [] } = raw
  const resultOf = (signature: RawSignature | undefined): string | undefined =>
    signature?.returns && codeOf(signature.returns).text
  const own = docstringOf(
    project,
    raw.doc,
    scopes,
    raw.type ? codeOf(raw.type).text : resultOf(signatures[0]),
  )
  const docstring = raw.constructorDoc
    ? withConstructor(own, docstringOf(project, raw.constructorDoc, scopes), raw)
    : own
  const isChecked =
    !raw.doc?.isInherited && !raw.inheritedFrom && !raw.inheritsConstructor && raw.name !== '__init__'
  const docs = callDocs(docstring, signatures, isChecked)
  const { comment } = docs

  const row = owner.attributes.findIndex((each) => each.name === raw.name)
  const told =
    row >= 0 && (!comment.body || raw.doc?.isInherited) ? owner.attributes.splice(row, 1)[0] : undefined
  if (told?.description) comment.body = told.description
  const source = raw.file && raw.line ? { file: project.relative(raw.file), line: raw.line } : undefined
  const deprecation = (message: string | undefined): Prose | undefined =>
    message === undefined ? undefined : { ...(source ?? { file: '', line: 1 }), text: escapeText(message) }
  if (raw.deprecated !== undefined) comment.deprecated ??= deprecation(raw.deprecated)

  const attributes = [...docstring.attributes]
  const inner: Owner = { project, module, attributes, parent: { raw, name, paths, aliases } }
  const members =
    raw.kind === 'class' ? membersOf(raw, attributes).map((member) => readSymbol(member, inner)) : []
  if (attributes.length > 0) comment.properties = attributes.map((each) => ({ ...each, isProperty: true }))

  function overloadDocs(signature: RawSignature): CallDocs {
    const docstring = docstringOf(project, signature.doc, scopes, resultOf(signature))
    const docs = callDocs(docstring, signature.doc ? [signature] : [], false)
    if (signature.deprecated !== undefined) docs.comment.deprecated ??= deprecation(signature.deprecated)
    return docs
  }
  const signatureOf = (signature: RawSignature): ApiSignature => ({
    ...(signatures.length === 1 ? { ...docs, comment: {} } : overloadDocs(signature)),
    code: signatureCode(raw, signature),
    ...(signature.returns && raw.kind !== 'class' && { returnType: codeOf(signature.returns) }),
  })
  const code = declarationCode(raw)
  if (told?.type && !raw.type && raw.kind === 'variable') {
    const shift = raw.name.length + 2
    code.text = `${raw.name}: ${told.type.text}${code.text.slice(raw.name.length)}`
    code.links = told.type.links.map((link) => ({
      ...link,
      start: link.start + shift,
      end: link.end + shift,
    }))
  }

  const kind = kindOf(raw, !!parent)
  const isPrivate = parent
    ? raw.name.startsWith('_') || (raw.isImplied && !told)
    : raw.isPrivate && (!told || raw.name.startsWith('_'))
  const valueClass = valueClassOf(raw)
  return {
    ...docs,
    name,
    shortName: raw.name,
    kind,
    declaredKind: kind === 'enum' ? 'class' : kind === 'type' ? 'variable' : undefined,
    keys: [...paths, ...within(raw.inheritedFrom?.paths)].map(pythonKey),
    source,
    static: /^(?:class|static) method$/.test(raw.term ?? '') || undefined,
    hidden: docstring.isPrivate ?? isPrivate,
    isSpecial: isSpecial(raw.name),
    modifiers: modifiersOf(raw),
    code: signatures.length === 0 ? code : undefined,
    signatures: signatures.map(signatureOf),
    members,
    baseTypes: raw.bases?.map((base) => codeOf(base)),
    bases: raw.bases?.flatMap(([first]) =>
      first?.[1].length ? mentionOf({ name: first[0], paths: first[1] }) : [],
    ),
    inherited: raw.inherited?.map(({ base, members: names }) => ({
      base: mentionOf(base),
      members: names.map((each) =>
        mentionOf({ name: each, paths: base.paths.map((path) => `${path}.${each}`) }),
      ),
    })),
    inheritedFrom: raw.inheritedFrom && mentionOf(raw.inheritedFrom),
    // Sphinx's own anchor, so that an address from before a move still finds the entry.
    anchors: [`${module}.${name}`],
    facts: {
      term: termOf(raw, parent?.raw),
      aliases,
      contract: contractOf(raw, parent?.raw),
      valueClass: valueClass?.[0] === 'Self' ? 'self' : valueClass?.map(pythonKey),
      ancestors: raw.ancestors?.flat().map(pythonKey),
    },
  }
}
