// Walks a fence's data beside the config: which option each key is, and what does not fit.
import { didYouMean } from '../../../core/project/problem.ts'
import type { Pair, Value } from '../data/tree.ts'
import { distinct, formsOf, type Config, type Form, type ObjectForm, type Shape } from '../model.ts'
import { lineageOf, type Option } from '../option-tree.ts'
import { typeText } from '../type-text.ts'

export interface Mistake {
  start: number
  code: 'unknown-config-key' | 'wrong-config-value'
  message: string
  hint: string
}

export interface Findings {
  keys: { start: number; end: number; option: Option }[]
  mistakes: Mistake[]
}

function fits(form: Form, value: Value): boolean {
  if (form.is === 'unknown' || value.is === 'other') return true
  if (value.is !== 'scalar') return form.is === value.is
  if (form.is === 'literal') return form.value === value.value
  return form.is === 'integer' ? Number.isInteger(value.value) : form.is === typeof value.value
}

const shorten = (text: string): string => (text.length > 120 ? `${text.slice(0, 120)}…` : text)

/** The data of `value` is that of `start`. */
export function checkValue(config: Config, start: Option, value: Value): Findings {
  const findings: Findings = { keys: [], mistakes: [] }

  function wrongValue(value: Value, shape: Shape, path: string): void {
    const given = value.is === 'scalar' ? shorten(JSON.stringify(value.value)) : `an ${value.is}`
    const words = formsOf(config, shape).flatMap((it) =>
      it.is === 'literal' && typeof it.value === 'string' ? it.value : [],
    )
    const near = value.is === 'scalar' && typeof value.value === 'string' && didYouMean(value.value, words)
    findings.mistakes.push({
      start: value.start,
      code: 'wrong-config-value',
      message: `${path ? `"${path}"` : 'the config'} cannot be ${given}`,
      hint: near || (shape.length > 0 ? `it takes ${shorten(typeText(config, shape))}` : 'remove it'),
    })
  }

  function unknownKey({ key, start }: Pair, objects: ObjectForm[], path: string): void {
    const keys = objects.flatMap((object) => object.keys.filter(({ isHidden }) => !isHidden))
    const names = distinct(keys.map(({ name }) => name))
    findings.mistakes.push({
      start,
      code: 'unknown-config-key',
      message: `there is no option "${path}"`,
      hint: didYouMean(key, names) ?? `the options here are ${shorten(names.join(', ')) || 'none'}`,
    })
  }

  function checkPair(
    pair: Pair,
    objects: ObjectForm[],
    isOpen: boolean,
    within: Option,
    outer: string,
  ): void {
    const path = outer ? `${outer}.${pair.key}` : pair.key
    const keys = objects.flatMap((object) => object.keys.filter(({ name }) => name === pair.key))
    const without = objects.filter((object) => !object.keys.some(({ name }) => name === pair.key))
    const others = without.flatMap((object) =>
      object.others.filter(({ prefix }) => pair.key.startsWith(prefix)),
    )
    // Where a type holds itself, its keys are the options of the place where it first stands.
    const option = lineageOf(within)
      .flatMap((each) => each.contents().options)
      .findLast((each) => each.keys.some((key) => keys.includes(key)))
    if (option) findings.keys.push({ start: pair.start, end: pair.end, option })

    const isUnread = isOpen || without.some(({ isPartial }) => isPartial)
    const shape = distinct([...keys, ...others].flatMap((each) => each.shape))
    if (shape.length > 0) check(pair.value, shape, isUnread, option ?? within, path)
    // Editors read `$schema` in any config file.
    else if (!isUnread && path !== '$schema') unknownKey(pair, objects, path)
  }

  /** If it `mayBeAnything`, its keys still link, but nothing in it is wrong. */
  function check(value: Value, shape: Shape, mayBeAnything: boolean, within: Option, path: string): void {
    const forms = formsOf(config, shape).filter((form) => fits(form, value))
    const isOpen = mayBeAnything || forms.some(({ is }) => is === 'unknown')
    if (forms.length === 0) return isOpen ? undefined : wrongValue(value, shape, path)
    if (value.is === 'object') {
      const objects = forms.filter((form) => form.is === 'object')
      for (const pair of value.pairs) checkPair(pair, objects, isOpen, within, path)
    } else if (value.is === 'array') {
      const arrays = forms.filter((form) => form.is === 'array')
      for (const [index, item] of value.items.entries()) {
        const inner = distinct(arrays.flatMap(({ leading, items }) => leading[index] ?? items))
        check(item, inner, isOpen, within, `${path}[]`)
      }
    }
  }

  check(value, start.shape, false, start, start.name)
  return findings
}
