// Labelled notes, in the frame of VitePress's own containers.
import { h, label, type Content, type ElementNode } from '../../core/content/content.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { inlineMarkdown } from '../includes/inline-markdown.ts'

type Tone = 'info' | 'tip' | 'warning' | 'danger'

export const noteBox = (name: string, tone: Tone, title: Content, ...body: Content[]): ElementNode =>
  h('div', `ls-note ls-${name} ${tone} custom-block`, h('p', 'custom-block-title', title), body)

const paragraph = (content: Content): Content => content && h('p', {}, content)

const versionNote = (name: string, words: string, tone: Tone, summary: string) =>
  defineDirective({
    name,
    summary,
    argument: 'required',
    argumentName: 'VERSION',
    safe: true,
    run(call) {
      const version = call.argument.split(/\s/, 1)[0]!
      const remark = inlineMarkdown(call, call.argument.slice(version.length).trim(), call.at)
      return noteBox(
        name,
        tone,
        [label(words), ` ${version}`],
        paragraph(remark),
        call.body && call.markdown(),
      )
    },
  })

export const noteDirectives = [
  versionNote('versionadded', 'Added in', 'tip', 'A note that something is new in a version.'),
  versionNote('versionchanged', 'Changed in', 'info', 'A note that something changed in a version.'),
  versionNote(
    'deprecated',
    'Deprecated since',
    'warning',
    'A note that something is deprecated since a version.',
  ),
  defineDirective({
    name: 'seealso',
    summary: 'A note that points to related reading.',
    argumentName: 'TEXT',
    safe: true,
    run: (call) =>
      noteBox(
        'seealso',
        'info',
        label('See also'),
        paragraph(inlineMarkdown(call, call.argument, call.at)),
        call.body && call.markdown(),
      ),
  }),
]
