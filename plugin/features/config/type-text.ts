// A shape in TypeScript's notation, with no name in it that could hide a change.
import { distinct, formsOf, type Config, type Form, type Shape } from './model.ts'

const MOST_LEVELS = 3
/** A longer type within another is cut short, so that no schema can make the text grow without end. */
const LONGEST_INNER = 2000

const printed = new WeakMap<Form, string[]>()

function print(config: Config, form: Form, level: number): string {
  function inner(shape: Shape): string {
    const text = level < MOST_LEVELS ? typeText(config, shape, level + 1) : '…'
    return text.length > LONGEST_INNER ? '…' : text
  }
  switch (form.is) {
    case 'literal':
      return JSON.stringify(form.value)
    case 'code':
    case 'unknown':
      return form.text
    case 'array': {
      const items = inner(form.items)
      const list = / \| |=>/.test(items) ? `(${items})[]` : `${items}[]`
      if (form.leading.length === 0) return list
      return `[${[...form.leading.map(inner), ...(form.items.length > 0 ? [`...${list}`] : [])].join(', ')}]`
    }
    case 'object': {
      const values = form.keys.length > 0 || form.isPartial ? [] : form.others.flatMap(({ shape }) => shape)
      return values.length > 0 ? `Record<string, ${inner(values)}>` : 'object'
    }
    default:
      return form.is
  }
}

export function typeText(config: Config, shape: Shape, level = 0): string {
  const forms = formsOf(config, shape)
  const texts = distinct(
    forms.map((form) => {
      const known = printed.get(form) ?? printed.set(form, []).get(form)!
      const text = (known[level] ??= print(config, form, level))
      return form.is === 'code' && forms.length > 1 && text.includes('=>') ? `(${text})` : text
    }),
  )
  const isBoolean = texts.includes('boolean') || (texts.includes('true') && texts.includes('false'))
  const merged = texts.map((text) => (isBoolean && /^(?:true|false)$/.test(text) ? 'boolean' : text))
  return distinct(merged).join(' | ') || 'never'
}
