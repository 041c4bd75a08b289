// What a Python expression stands for, as far as the site's entries can tell.
import type { DocObject } from '../../../core/links/objects.ts'
import { pythonKey } from '../../../languages/python/keys.ts'

export interface Value {
  /** The key that it would have if it were documented, as a package that has no entry of its own may not be. */
  key?: string
  object?: DocObject
  /** For an instance, the keys of its class. */
  instanceOf?: string[]
  /** For a member, the keys of the class that it was reached through. */
  receiver?: string[]
  /** For `self` in a subclass, the members that the subclass defines itself. */
  overrides?: string[]
  /** It is held by a variable of the code's own, whose name is no link. */
  isCopy?: boolean
}

export const UNKNOWN: Value = {}

/** A documented function must not take one of these names, which code uses with no import. */
const BUILT_IN = new Set(
  `abs all any bool bytes callable compile dict dir enumerate eval exec filter float format hash help id input int
  iter len list map max min next object open pow print range repr round set slice sorted str sum super tuple type zip
  Exception ConnectionError TimeoutError Warning`.split(/\s+/),
)

const isClass = (object: DocObject | undefined): boolean =>
  object?.kind === 'class' || object?.kind === 'enum'

export function pythonNames(objects: DocObject[]) {
  const byKey = new Map<string, DocObject>()
  const exported = new Map<string, DocObject[]>()
  const packages = new Set<string>()
  for (const object of objects) {
    for (const key of object.declarations ?? []) if (!byKey.has(key)) byKey.set(key, object)
    packages.add(object.module!.split('.')[0]!)
    if (object.kind !== 'module') exported.set(object.name, [...(exported.get(object.name) ?? []), object])
  }
  const at = (key: string): Value => ({ key, object: byKey.get(key) })

  /** What a function returns, what a variable holds, or what `with` makes of an instance of a class. */
  function resultOf({ object, receiver }: Value): Value {
    const keys = object?.valueClass === 'self' ? receiver : object?.valueClass
    return keys ? { instanceOf: keys } : UNKNOWN
  }
  const classOf = (keys: string[]): DocObject | undefined => keys.map((key) => byKey.get(key)).find(isClass)
  const held = (value: Value): Value =>
    ['variable', 'property', 'member'].includes(value.object?.kind ?? '') ? resultOf(value) : value
  const instance = ({ object, key }: Value): Value =>
    isClass(object) ? { instanceOf: object!.declarations } : key && !object ? { instanceOf: [key] } : UNKNOWN

  return {
    path: (dotted: string): Value => at(pythonKey(dotted)),
    instance,

    member(owner: Value, name: string): Value {
      if (owner.overrides?.includes(name)) return UNKNOWN
      const value = held(owner)
      const receiver = value.instanceOf ?? (isClass(value.object) ? value.object!.declarations : undefined)
      if (!receiver)
        return value.key && (!value.object || value.object.kind === 'module')
          ? at(`${value.key}.${name}`)
          : UNKNOWN
      const classes = [...receiver, ...(classOf(receiver)?.ancestors ?? [])]
      const object = classes.map((key) => byKey.get(`${key}.${name}`)).find(Boolean)
      return object ? { object, receiver } : UNKNOWN
    },

    call: (callee: Value): Value =>
      ['function', 'method'].includes(callee.object?.kind ?? '') ? resultOf(callee) : instance(callee),

    enter(manager: Value): Value {
      const receiver = held(manager).instanceOf
      return receiver ? resultOf({ object: classOf(receiver), receiver }) : UNKNOWN
    },

    /** A name that the code does not bind: a documented package, or what one module alone exports. */
    free(name: string, mayBeExport: boolean): Value {
      if (packages.has(name)) return at(pythonKey(name))
      const [only, ...others] = mayBeExport && !BUILT_IN.has(name) ? (exported.get(name) ?? []) : []
      return only && others.length === 0 ? { object: only } : UNKNOWN
    },
  }
}

export type PythonNames = ReturnType<typeof pythonNames>
