import type { Project } from '../../core/project/project.ts'
import { plainText, firstSentenceOf } from '../../languages/markdown/first-sentence.ts'
import { item, label, late, link, list, note } from '../../core/content/build.ts'
import { sectionTitle } from '../../core/links/site-view.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { inlineMarkdown } from '../../core/directives/inline-markdown.ts'
import { noteBox } from './notes.ts'

const TODO_NOTE = 'todo'

interface Todo {
  id: string
  text: string
}

const showsTodos = ({ options, mode }: Project): boolean => options.todos ?? mode === 'dev'

const pageTodos = (): { count: number } => ({ count: 0 })

export const todo = defineDirective({
  name: 'todo',
  summary: "An author's note, which only the dev server shows unless the `todos` option is set.",
  argumentName: 'TEXT',
  safe: true,
  run(call) {
    const { argument, body, at } = call
    if (!showsTodos(call.project)) return
    const id = `ls-todo-${++call.shared(pageTodos).count}`
    const text = [argument, body]
      .map((part) => plainText(firstSentenceOf(part).text))
      .filter(Boolean)
      .join(': ')
    const title = [label('To do'), argument && [': ', inlineMarkdown(call, argument, at)]]
    const box = noteBox('todo', 'warning', title, body && call.markdown())
    return [{ ...box, id }, note(TODO_NOTE, { id, text } satisfies Todo)]
  },
})

export const todolist = defineDirective({
  name: 'todolist',
  summary: 'Every `todo` of the site, with a link to each.',
  argument: 'none',
  body: 'none',
  safe: true,
  run: ({ project }) =>
    showsTodos(project) &&
    late((site) => {
      const items = site
        .notes<Todo>(TODO_NOTE)
        .filter(({ section }) => section.page.locale === site.page.locale)
        .map(({ value: { id, text }, section }) =>
          item(link({ url: `${section.page.url}#${id}` }, sectionTitle(section)), text && `: ${text}`),
        )
      return list(items, 'todos')
    }),
})
