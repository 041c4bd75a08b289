// Notes with a label, such as "Added in".
import { label, node, paragraph } from '../../core/content/build.ts'
import type { Content, NodeOf, Tone } from '../../core/content/nodes.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { inlineMarkdown } from '../../core/directives/inline-markdown.ts'

export const noteBox = (
  directive: string,
  tone: Tone,
  title: Content,
  ...body: Content[]
): NodeOf<'notice'> => node('notice', { directive, tone, title }, body)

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
        remark && paragraph(remark),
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
        call.argument && paragraph(inlineMarkdown(call, call.argument, call.at)),
        call.body && call.markdown(),
      ),
  }),
]
