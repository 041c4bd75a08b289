import { readFile } from 'node:fs/promises'
import { Problem, defineDirective } from 'vitepress-plugin-lockstep'
import type {
  Directive,
  DirectiveCall,
  IndexFile,
  IndexedObject,
  OptionSpec,
  OptionValues,
  PageInfo,
} from 'vitepress-plugin-lockstep'

export const urlsOf = (index: IndexFile): string[] => index.objects.map(({ url }: IndexedObject) => url)

const side = {
  type: 'string',
  help: 'Where.',
  value: 'SIDE',
  choices: ['left', 'right'],
} as const satisfies OptionSpec
const pathOf = (page: PageInfo): string => page.path
const joined = (items: OptionValues['list'] = []): string => items.join('+')
const quoted = ({ argument }: Pick<DirectiveCall, 'argument'>): string => `"${argument}"`

export const field = defineDirective({
  name: 'field',
  summary: 'Quotes a field of a JSON file.',
  argument: 'required',
  argumentName: 'NAME',
  body: 'markdown',
  options: {
    file: 'string',
    bold: 'flag',
    times: 'integer',
    scale: 'number',
    tags: 'list',
    title: 'flag-or-string',
    side,
  },
  async run(call) {
    const { argument, options, resolve, watch, watchGlob, memo, cached, text, code, project } = call
    const file = resolve(options.file ?? 'package.json')
    watch(file)
    watchGlob(project.root, ['data/*.csv'])
    const json = await memo(['json', file], () =>
      cached(['text', options.file], () => readFile(file, 'utf8')),
    )
    const value: unknown = JSON.parse(json)[argument]
    if (value === undefined) throw new Problem(`no field ${quoted(call)}`, 'check its spelling', call.at)
    if (value === '') call.warn('the field is empty', 'fill it')
    if (value === null) call.error(new Problem('the field is null', undefined, call.optionAt('file')))
    const seen = call.shared(() => ({ count: 0 }))
    seen.count++
    call.publish('field.txt', ({ base, site }) => `${base} ${site.pages.length}`)
    const { bold, times, scale, tags, title, side } = options
    const facts = [
      value,
      bold,
      times,
      scale,
      joined(tags),
      title,
      side,
      pathOf(call.page),
      call.bodyAt(0).line,
    ]
    return [
      `${text(`Field: ${facts.join(' ')}`)}\n${code(call.body, 'md')}`,
      call.markdown(),
      call.later(() => `Fields on this page: ${seen.count}`),
    ]
  },
})

export const sample: Directive = defineDirective({
  name: 'sample',
  argument: 'none',
  body: 'text',
  safe: true,
  run({ snippet, body, order }) {
    return `Sample ${snippet({ text: body, language: 'js' }).language} ${typeof order}`
  },
})
