import type { Example } from './example.ts'
import { pageExamples } from './test-page.ts'
import { isTranscript } from './transcript.ts'
import { Problem } from '../../core/project/problem.ts'
import { codeBlock } from '../../core/content/build.ts'
import type { Content } from '../../core/content/nodes.ts'
import { defineDirective } from '../../core/directives/directive.ts'
import { declareExample, hiddenResult, scopesOf, showExample, type ExampleCall } from './declare-example.ts'

const hide = { type: 'flag', help: 'Test it without showing it.' } as const
const language = {
  type: 'string',
  value: 'NAME',
  help: "`ts`, `js` or `python`. By default, the language of the body's fence.",
} as const
const showOutput = { type: 'flag', help: 'Insert what the code really prints.' } as const

const OUTPUT_FRAME = { role: 'output' } as const

/** Somebody else's text is shown and never run. */
const asText = ({ body }: ExampleCall): Content => codeBlock({ text: body })

function realOutput(call: ExampleCall, example: Example): Content {
  example.showsOutput = true
  return call.later(async () => {
    await call.shared(pageExamples).test()
    return example.printed && codeBlock({ text: example.printed }, OUTPUT_FRAME)
  })
}

const testcode = defineDirective({
  name: 'testcode',
  summary: 'Code that is run. A `testoutput` after it holds what it must print.',
  argumentName: 'SCOPE',
  options: { hide, 'show-output': showOutput, language },
  run(call) {
    const example = declareExample(call, { role: 'test' })
    if (!example) return asText(call)
    return [showExample(call, example), call.options['show-output'] && realOutput(call, example)]
  },
})

const testoutput = defineDirective({
  name: 'testoutput',
  summary: 'What the `testcode` before it must print.',
  argumentName: 'SCOPE',
  options: { hide, 'show-output': showOutput },
  body: 'text',
  run(call) {
    const { argument, body: text, options } = call
    const example = call
      .shared(pageExamples)
      .declared.filter(({ role, transcript }) => role === 'test' && !transcript)
      .findLast(({ scopes }) => !argument || scopesOf(call).some((name) => scopes.includes(name)))
    if (!example || example.output) {
      const which = argument && ` in the scope "${argument}"`
      throw new Problem(
        `"testoutput" has no "testcode" of its own before it${which}`,
        'put one "testoutput" after each "testcode"',
      )
    }
    if (options['show-output'] && !text) return realOutput(call, example)
    const snippet = (example.output = call.snippet({
      text,
      language: 'txt',
      at: text ? call.bodyAt(0) : call.at,
    }))
    if (options['show-output']) return [realOutput(call, example), hiddenResult(snippet)]
    return options.hide ? hiddenResult(snippet) : codeBlock({ text, snippet }, OUTPUT_FRAME)
  },
})

const unseen = (name: string, role: 'setup' | 'cleanup', summary: string) =>
  defineDirective({
    name,
    summary,
    argumentName: 'SCOPE',
    options: { hide: { type: 'flag', help: 'Changes nothing: it is never shown.' }, language },
    run(call) {
      const example = declareExample(call, { role })
      return example ? hiddenResult(example.snippet) : asText(call)
    },
  })

const doctest = defineDirective({
  name: 'doctest',
  summary: 'A session at a prompt, whose answers are checked.',
  argumentName: 'SCOPE',
  options: { hide, language },
  run(call) {
    if (!isTranscript(call.body)) {
      throw new Problem(
        '"doctest" holds no prompt',
        'start each input with "> " or ">>> "; for plain code, use "testcode"',
      )
    }
    const example = declareExample(call, { role: 'test', transcript: true })
    return example ? showExample(call, example) : asText(call)
  },
})

export const exampleDirectives = [
  testcode,
  testoutput,
  unseen('testsetup', 'setup', 'Code that runs unseen before the examples of its scope.'),
  unseen('testcleanup', 'cleanup', 'Code that runs unseen after the examples of its scope.'),
  doctest,
]
