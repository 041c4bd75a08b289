// Comments that come from elsewhere: a base's, or the one that `{@inheritDoc}` names.
import { parseLinkTarget } from '../../../core/links/link-target.ts'
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import { fittingOverloads, overloadsIn } from './match-overloads.ts'
import { readComment, type Doc, type NamedTag } from './read-comment.ts'
import { hasModifier, type Reader } from './reader.ts'
import { resolveName } from './resolve-name.ts'

const { ExtendsKeyword, ImplementsKeyword } = ts.SyntaxKind

/** What a class or an interface extends, or implements. JavaScript says it in tags, which add type arguments. */
export function heritageOf(node: ts.Node, token: ts.SyntaxKind): readonly ts.ExpressionWithTypeArguments[] {
  const written = (node as ts.InterfaceDeclaration).heritageClauses?.find((it) => it.token === token)?.types
  if (!ts.isClassLike(node) || !(node.flags & ts.NodeFlags.JavaScriptFile)) return written ?? []
  if (token === ImplementsKeyword) return ts.getJSDocImplementsTags(node).map((tag) => tag.class)
  const tagged = written && ts.getJSDocAugmentsTag(node)?.class
  return tagged ? [tagged] : (written ?? [])
}

const basesOf = (node: ts.Node): ts.ExpressionWithTypeArguments[] => [
  ...heritageOf(node, ExtendsKeyword),
  ...heritageOf(node, ImplementsKeyword),
]

/** The declarations that a member overrides or implements; for a class or an interface, its bases. */
function overridden({ checker }: Reader, node: ts.Node): ts.Declaration[] {
  if (basesOf(node).length > 0)
    return basesOf(node).flatMap((base) => checker.getTypeAtLocation(base).getSymbol()?.declarations ?? [])
  const owner = ts.isParameter(node) ? node.parent.parent : node.parent
  const { name } = node as ts.NamedDeclaration
  return (owner ? basesOf(owner) : []).flatMap((base): ts.Declaration[] => {
    const isStatic = hasModifier(node, ts.ModifierFlags.Static) || ts.isConstructorDeclaration(node)
    const type = checker.getTypeAtLocation(isStatic ? base.expression : base)
    if (ts.isConstructorDeclaration(node))
      return type.getConstructSignatures().flatMap((it) => it.declaration ?? [])
    return (name && 'text' in name && type.getProperty(name.text)?.declarations) || []
  })
}

const parameterNames = (node: ts.Node): string[] =>
  ts.isFunctionLike(node) ? node.parameters.map(({ name }) => name.getText()) : []

/** What `own` says, with its gaps filled. `@internal`, `@deprecated` and `@since` are not inherited. */
function filled(own: Doc, from: Doc): Doc {
  const merge = (mine: NamedTag[], theirs: NamedTag[]): NamedTag[] => [
    ...mine,
    ...theirs
      .filter(({ name }) => !mine.some((tag) => tag.name === name))
      .map((tag) => ({ ...tag, line: 0 })),
  ]
  const { summary, body, remarks, examples, throws, see, defaultValue } = from.comment
  // Text beside the tag adds to what is inherited.
  const added = body && own.comment.body && !own.comment.remarks && { body, remarks: own.comment.body }
  return {
    ...own,
    comment: { summary, body, remarks, examples, throws, see, defaultValue, ...own.comment, ...added },
    parameters: merge(own.parameters, from.parameters),
    typeParameters: merge(own.typeParameters, from.typeParameters),
    returns: own.returns ?? from.returns,
  }
}

export const saysSomething = ({ comment, parameters, returns }: Doc): boolean =>
  !!(comment.body ?? comment.remarks ?? comment.examples ?? returns) || parameters.length > 0

/** The declarations that `{@inheritDoc name}` names. */
function namedSources(reader: Reader, name: string, node: ts.Node): readonly ts.Node[] {
  const declarations = resolveName(reader, name, node)?.symbol?.declarations ?? []
  const selected = overloadsIn(declarations)[parseLinkTarget(name).overload ?? -1]
  return selected ? [selected] : fittingOverloads(reader, node, declarations)
}

/** A name that is taken out of an object, as in `const { size } = options`, has that property's comment. */
function destructured({ checker }: Reader, node: ts.BindingElement): readonly ts.Node[] {
  if (!ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return []
  return (
    checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText())
      ?.declarations ?? []
  )
}

/** The comment of a declaration, with what it inherits. */
export function docOf(reader: Reader, node: ts.Node, within: ts.Node[] = []): Doc {
  const own = readComment(reader, node)
  const { inherits } = own
  const isMember =
    ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameter(node) || ts.isBindingElement(node)
  if (!inherits && (own.comment.body || !isMember || ts.isConstructorDeclaration(node))) return own

  const sources = inherits?.name
    ? namedSources(reader, inherits.name, node)
    : ts.isBindingElement(node)
      ? destructured(reader, node)
      : fittingOverloads(reader, node, overridden(reader, node), basesOf(node.parent ?? node))
  const names = parameterNames(node)
  for (const source of sources) {
    if (source === node || within.includes(source)) continue
    const doc = docOf(reader, source, [...within, node])
    // The comment of an internal member is not published through an override, unless the author asks.
    if (!saysSomething(doc) || (doc.hidden && !inherits)) continue
    // An override may call its parameters something else.
    const theirs = parameterNames(source)
    const renamed = (name: string): string =>
      names.includes(name) ? name : (names[theirs.indexOf(name)] ?? name)
    return filled(own, {
      ...doc,
      parameters: doc.parameters.map((tag) => ({ ...tag, name: renamed(tag.name) })),
    })
  }
  // The standard library's comments are not read, and the author can do nothing about that.
  if (inherits?.name && !sources.some((source) => reader.isLibrary(source))) {
    const { name, file, line } = inherits
    const hint = 'name a documented symbol that this file declares or imports, or that the module exports'
    ;(own.comment.warnings ??= []).push({
      message: `{@inheritDoc} finds no comment on "${name}"`,
      hint,
      code: 'broken-comment-tag',
      file,
      line,
    })
  }
  return own
}
