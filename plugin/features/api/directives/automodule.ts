import { Problem } from '../../../core/project/problem.ts'
import { description, fields, notices, proseRenderer } from '../content/docs.ts'
import { moduleObject } from '../objects.ts'
import { shareRelations } from '../content/relations.ts'
import { symbolEntry } from '../content/symbol-entry.ts'
import { anchor, node } from '../../../core/content/build.ts'
import { defineDirective } from '../../../core/directives/directive.ts'
import { readableId } from '../../../core/links/readable-id.ts'
import { createView } from './create-view.ts'
import { openModule } from './find-symbol.ts'
import { apiOptions } from './options.ts'
import { isSlice } from './select-members.ts'

/** `::: automodule`: a module's comment and its exports. */
export const automodule = defineDirective({
  name: 'automodule',
  summary:
    'Documents the comment and the exports of a module: a key of `modules`, an installed package, a file, or a dotted Python name.',
  argument: 'required',
  argumentName: 'MODULE',
  options: apiOptions,
  async run(call) {
    const module = await openModule(call, call.argument)
    const { view, intro, exports } = await createView(call, module)
    const { comment } = module
    const say = proseRenderer(view, undefined)
    if (module.members.length === 0 && !comment.body)
      call.warn(
        new Problem(
          `"${module.name}" exports nothing`,
          'name the file that holds the exports, or its declarations',
        ).withCode('empty-module'),
      )
    for (const warning of comment.warnings ?? []) view.report(warning)

    // A module that is spread over pages is introduced on none of them, and found there only as a last resort.
    const own = !isSlice(call) && [
      notices(comment, say),
      description(comment, say),
      fields({ comment, parameters: [], typeParameters: [] }, say, { module: module.name }),
    ]
    const object = { ...moduleObject(module), specificity: own ? 0 : -1, noIndex: call.options['no-index'] }
    return node(
      'reference',
      { divided: call.project.mode === 'dev' },
      node(
        'moduleIntro',
        { defines: object },
        own && !object.noIndex && module.anchors?.filter((id) => id !== readableId(object)).map(anchor),
        own,
        shareRelations(module),
      ),
      intro,
      exports.map((symbol) => symbolEntry(view, symbol, 0)),
    )
  },
})
