import { distinct, type Config, type Form, type Shape } from '../model.ts'

type Graph = Pick<Config, 'root' | 'forms'>

const innerOf = (form: Form): Shape =>
  form.is === 'array'
    ? [...form.leading.flat(), ...form.items]
    : form.is === 'object'
      ? form.others.flatMap(({ shape }) => shape)
      : []

/** Gives the keys of a schema what only the compiler knows of them: their declarations, and the comments on those. */
export function addComments(schema: Graph, typed: Graph): void {
  const seen = new Set<number>()
  const pending: [Shape, Shape][] = [[schema.root, typed.root]]
  for (const [shape, typedShape] of pending) {
    for (const id of shape.filter((it) => !seen.has(it))) {
      seen.add(id)
      const form = schema.forms[id]!
      const twins = typedShape.map((it) => typed.forms[it]!).filter(({ is }) => is === form.is)
      pending.push([innerOf(form), twins.flatMap(innerOf)])
      for (const key of form.is === 'object' ? form.keys : []) {
        const same = twins
          .flatMap((twin) => (twin.is === 'object' ? twin.keys : []))
          .filter((it) => it.name === key.name)
        pending.push([key.shape, same.flatMap((it) => it.shape)])
        key.declarations = distinct(same.flatMap(({ declarations = [] }) => declarations))
        // In a union, there is no telling which branch's comment is this key's.
        if (same.length !== 1) continue
        const stated = Object.entries(key.docs).filter(([, value]) => value !== undefined)
        key.docs = { ...same[0]!.docs, ...Object.fromEntries(stated) }
        key.isHidden = same[0]!.isHidden
      }
    }
  }
}
