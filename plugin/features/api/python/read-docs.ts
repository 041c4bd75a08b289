// Joins an object's docstrings to its parameters.
import type { ApiParameter, CallDocs, CommentWarning } from '../model.ts'
import { didYouMean } from '../../../core/project/problem.ts'
import type { Project } from '../../../core/project/project.ts'
import { readDocstring, type Docstring } from './docstring/read-docstring.ts'
import { codeOf, starredName } from './print-code.ts'
import type { RawDoc, RawObject, RawSignature } from './protocol.ts'

const NO_DOCSTRING: Docstring = { comment: {}, parameters: [], typeParameters: [], attributes: [] }

export function docstringOf(
  project: Project,
  doc: RawDoc | undefined,
  scopes: string[],
  returnType?: string,
): Docstring {
  if (!doc) return NO_DOCSTRING
  const { examples = false } = project.options.doctest || {}
  // An inherited docstring is tested where it is written.
  const isTested = examples && !doc.isInherited && project.owns(doc.file)
  // A module that is built into Python has no file.
  const file = doc.file ? project.relative(doc.file) : `site-packages/${doc.module}`
  return readDocstring(doc, { file, scopes, isTested, returnType })
}

/** What the class says comes first. Of a constructor that it inherits, only the parameters apply. */
export function withConstructor(own: Docstring, constructor: Docstring, raw: RawObject): Docstring {
  const described = new Set(own.parameters.map(({ name }) => name))
  const isRepeated = (row: ApiParameter): boolean =>
    raw.inheritsConstructor === true && described.has(row.name)
  const parameters = [...own.parameters, ...constructor.parameters.filter((row) => !isRepeated(row))]
  if (raw.inheritsConstructor) return { ...own, parameters }
  const [first, second] = [own.comment, constructor.comment]
  const both = <T>(a: T[] | undefined, b: T[] | undefined): T[] | undefined =>
    a && b ? [...a, ...b] : (a ?? b)
  return {
    ...own,
    parameters,
    attributes: [...own.attributes, ...constructor.attributes],
    returns: own.returns ?? constructor.returns,
    comment: {
      ...second,
      ...first,
      body: first.body ?? second.body,
      remarks: first.body && first.body.text !== second.body?.text ? second.body : undefined,
      examples: both(first.examples, second.examples),
      throws: both(first.throws, second.throws),
      see: both(first.see, second.see),
      others: both(first.others, second.others),
    },
  }
}

const bare = (name: string): string => name.replace(/^\*+/, '')

/** A row for each parameter, and then for what else the docstring describes, such as the keys of `**kwargs`. */
export function callDocs(docstring: Docstring, signatures: RawSignature[], isChecked: boolean): CallDocs {
  const all = signatures.flatMap(({ parameters }) => parameters)
  const declared = all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
  const unused = new Set(docstring.parameters)
  const rows = declared.map((parameter): ApiParameter => {
    const told = docstring.parameters.find(({ name }) => bare(name) === parameter.name)
    if (told) unused.delete(told)
    // Overloads differ in their types and defaults, which their signatures show.
    const { type, default: initial } =
      signatures.length === 1 ? parameter : { type: undefined, default: undefined }
    return {
      ...told,
      name: starredName(parameter),
      type: told?.type ?? (type && codeOf(type)),
      default: initial,
      ...(told?.type && { isProperty: !told.description || told.type.text.length > 60 }),
    }
  })

  const names = declared.map(({ name }) => name)
  const isOpen =
    all.some(({ kind }) => kind === 'keywords' || kind === 'rest') ||
    signatures.length !== 1 ||
    signatures[0]!.parameterText
  if (docstring.isInherited && !isOpen) unused.clear()
  const warnings = [...unused].flatMap(({ name, description }): CommentWarning[] => {
    if (!isChecked || isOpen || !description || [...names, 'self', 'cls'].includes(bare(name).split('.')[0]!))
      return []
    const hint = didYouMean(name, names) ?? 'remove it from the docstring'
    return [
      {
        file: description.file,
        line: description.line,
        message: `the docstring describes "${name}", which is no parameter`,
        hint,
        code: 'unknown-parameter',
      },
    ]
  })
  return {
    comment: {
      ...docstring.comment,
      ...(warnings.length > 0 && { warnings: [...(docstring.comment.warnings ?? []), ...warnings] }),
    },
    typeParameters: docstring.typeParameters,
    parameters: [...rows, ...[...unused].map((row) => ({ ...row, isProperty: !!row.type }))],
    returns: docstring.returns,
  }
}
