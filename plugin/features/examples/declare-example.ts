import { DEFAULT_SCOPE, testedLanguage, type Example } from './example.ts'
import { pageExamples } from './test-page.ts'
import { Problem } from '../../core/project/problem.ts'
import { codeBlock } from '../../core/content/build.ts'
import type { Snippet } from '../../core/content/code.ts'
import type { Content } from '../../core/content/nodes.ts'
import type { DirectiveCall } from '../../core/directives/directive.ts'
import { readFenceInfo } from '../../core/text/fence-info.ts'
import { dedent, literalEnd } from '../../core/directives/lines.ts'

export type ExampleCall = DirectiveCall<{ hide?: true; language?: string; 'show-output'?: true }>

export function scopesOf({ argument }: ExampleCall): string[] {
  const names = argument.split(/[\s,]+/).filter(Boolean)
  return names.length > 0 ? names : [DEFAULT_SCOPE]
}

/** The body's code, whether it is one fence or bare. Nothing if any of it is somebody else's text. */
function readCode(call: ExampleCall, usualLanguage: string): Pick<Example, 'snippet' | 'fenced'> | undefined {
  const lines = dedent(call.body.split('\n'))
  if (!lines.every((_, index) => call.bodyAt(index).trusted)) return undefined
  const info = /^(?:`{3,}|~{3,})(.*)/.exec(lines[0]!)?.[1]
  const isFenced = info !== undefined && literalEnd((index) => lines[index], 0) === lines.length - 1
  if (!call.body || (!isFenced && lines.some((line) => /^(```|~~~)/.test(line)))) {
    throw new Problem(
      'the body must be one code fence',
      'put the code in one fence, and any prose outside the directive',
    )
  }
  const fence = readFenceInfo(isFenced ? info : '')
  const isPlain = ['', 'text', 'txt', 'console'].includes(fence.language)
  const language = call.options.language ?? (isPlain ? usualLanguage : fence.language)
  const at = call.bodyAt(isFenced ? 1 : 0)
  if (!testedLanguage(language))
    throw new Problem(
      `code in the language "${language}" cannot be tested`,
      'use ts, js or python',
      call.bodyAt(0),
    )
  const text = (isFenced ? lines.slice(1, -1) : lines).join('\n')
  const flags = fence.flags.filter((flag) => flag === 'no-links')
  return {
    snippet: call.snippet({ text, language: language === 'pycon' ? 'python' : language, flags, at }),
    fenced: fence.language === language && language !== 'pycon',
  }
}

/** Adds the code in a directive's body to the page's examples. */
export function declareExample(
  call: ExampleCall,
  parts: Pick<Example, 'role' | 'transcript'>,
): Example | undefined {
  const code = readCode(call, parts.transcript ? 'js' : 'ts')
  if (!code) return undefined
  const fenced = code.fenced && parts.role === 'test' && !call.options.hide
  const example = { ...parts, snippet: code.snippet, fenced, scopes: scopesOf(call) }
  call.shared(pageExamples).declared.push(example)
  return example
}

/** Hidden code still shows its failures in the dev server. */
export const hiddenResult = (snippet: Snippet): Content => ({ type: 'testResult', snippet, isHidden: true })

/** The author's own fence keeps its line highlights and marks. */
export function showExample(call: ExampleCall, { snippet, fenced }: Example): Content {
  if (call.options.hide) return hiddenResult(snippet)
  return fenced ? call.markdown() : codeBlock({ text: snippet.text, language: snippet.language, snippet })
}
