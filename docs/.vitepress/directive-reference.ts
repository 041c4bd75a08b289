import { defineDirective, type Directive, type OptionSpec } from 'vitepress-plugin-lockstep'
import { builtInDirectives } from '../../plugin/features/index.ts'
import { COMMON_OPTIONS } from '../../plugin/core/directives/read-block.ts'

function optionTable(options: Record<string, OptionSpec>): string {
  const rows = Object.entries(options).map(([name, spec]) => {
    if (typeof spec === 'string') throw new Error(`the option :${name}: has no help`)
    const value = spec.choices?.join(' | ') ?? spec.value
    const written =
      spec.type === 'flag' || !value ? '' : spec.type === 'flag-or-string' ? ` [${value}]` : ` ${value}`
    return `| ${[`\`:${name}:${written}\``, spec.help].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  })
  return rows.length > 0 ? ['| option | effect |', '| --- | --- |', ...rows].join('\n') : ''
}

function usage({
  name,
  argument = 'optional',
  argumentName = 'ARGUMENT',
  body = 'markdown',
}: Directive): string {
  const rest = { required: ` ${argumentName}`, optional: ` [${argumentName}]`, none: '' }[argument]
  return [
    `::: ${name}${rest}`,
    ...{ markdown: ['[Markdown]'], text: ['[text]'], none: [] }[body],
    ':::',
  ].join('\n')
}

/** The reference of the built-in directives, from their definitions. */
export const directiveReference = defineDirective({
  name: 'directive-reference',
  argument: 'none',
  run({ code }) {
    const shown = builtInDirectives.filter(({ summary }) => summary)
    const entries = shown.map((directive) => {
      const { name, summary, options = {} } = directive
      const table = optionTable(options)
      const first = shown.find((other) => optionTable(other.options ?? {}) === table)!
      const optionText =
        table && first !== directive ? `It has the options of {@link directive:${first.name}}.` : table
      return `:::: describe directive ${name}\n\n${summary}${code(usage(directive))}${optionText}\n\n::::`
    })
    return ['Every directive takes this option:', optionTable(COMMON_OPTIONS), ...entries].join('\n\n')
  },
})
