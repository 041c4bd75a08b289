// Turns a `vue` fence into one script that the checker can read.
import { NodeTypes, type ElementNode, type ExpressionNode, type TemplateChildNode } from '@vue/compiler-dom'
import { isElement, parseTemplate } from './vue-template.ts'

/** A stretch of the script that is copied from another place of the fence. */
export type Copy = [scriptStart: number, fenceStart: number, length: number]

export interface VueScript {
  /** The fence with all but its scripts turned to spaces, so that offsets stay. */
  script: string
  hasJsx: boolean
  /** The expressions of the template as statements, to follow the script. */
  template: string
  /** Offsets in `template`. */
  copies: Copy[]
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

const attribute = ({ props }: ElementNode, name: string): string | undefined =>
  props.flatMap((prop) =>
    prop.type === NodeTypes.ATTRIBUTE && prop.name === name ? (prop.value?.content ?? '') : [],
  )[0]

function templateCode(roots: TemplateChildNode[]): Pick<VueScript, 'template' | 'copies'> {
  let template = ''
  const copies: Copy[] = []
  function copy(before: string, text: string, start: number, after: string): void {
    copies.push([template.length + before.length, start, text.length])
    template += before + text + after
  }
  const expression = (before: string, node: ExpressionNode | undefined, after: string): void =>
    node && copy(before, node.loc.source, node.loc.start.offset, after)

  function visit(node: TemplateChildNode): void {
    if (node.type === NodeTypes.INTERPOLATION) expression(';(', node.content, '\n);\n')
    if (!isElement(node)) return
    const directives = node.props.filter((prop) => prop.type === NodeTypes.DIRECTIVE)
    const loop = directives.find(({ name }) => name === 'for')?.forParseResult
    const slot = directives.find(({ name }) => name === 'slot')?.exp
    if (loop) {
      const names = [loop.key, loop.index].flatMap((name) => name?.loc.source ?? [])
      expression('for (const ', loop.value, '')
      expression(
        `${loop.value ? '' : 'for (const _'} of (`,
        loop.source,
        `\n)) { ${names.map((name) => `let ${name};`).join('')}\n`,
      )
    }
    if (/^[A-Z][\w.]*$/.test(node.tag)) copy(';', node.tag, node.loc.start.offset + 1, ';\n')
    for (const { name, exp } of directives) {
      if (name === 'on') expression(';($event) => {', exp, '\n};\n')
      else if (name !== 'for' && name !== 'slot') expression(';(', exp, '\n);\n')
    }
    expression(';(', slot, ') => {\n')
    node.children.forEach(visit)
    template += (slot ? '};\n' : '') + (loop ? '}\n' : '')
  }
  roots.forEach(visit)
  return { template, copies }
}

/** The fence may be a whole component, or a piece of a template. */
export function vueScript(text: string): VueScript {
  const children = parseTemplate(text)
  const scripts = children.filter(isElement).filter(({ tag }) => tag === 'script')
  let script = blank(text)
  for (const { loc } of scripts.flatMap((block) => block.children))
    script = `${script.slice(0, loc.start.offset - 1)};${loc.source}${script.slice(loc.end.offset)}`
  // Without `setup`, a template sees the members of the component, and not the names of its script.
  const seesScript = scripts.length === 0 || scripts.some((block) => attribute(block, 'setup') !== undefined)
  return {
    script,
    hasJsx: scripts.some((block) => attribute(block, 'lang')?.endsWith('x')),
    ...templateCode(seesScript ? children : []),
  }
}

/** Wraps a template's code in a scope where each of these variables has lost its `.value`, as a ref does there. */
export function unwrapping(variables: string[]): [before: string, after: string] {
  const unwrapped = variables.map((name) => `let ${name}!: __Unref<typeof __setup.${name}>;`)
  return [
    // A ref is told from any other object with a `value` by the symbol that marks it.
    `\n;{ type __Unref<T> = T extends { value: infer V } ? ([keyof T & symbol] extends [never] ? T : V) : T;
const __setup = { ${variables} }; { ${unwrapped.join(' ')}\n`,
    '}}',
  ]
}
