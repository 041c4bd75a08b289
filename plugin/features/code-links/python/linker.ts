// Links the names in `python` and `pycon` fences. Nothing is run.
import type { CodeLink, Snippet } from '../../../core/content/code.ts'
import { readText } from '../../../core/project/text-file.ts'
import { PYTHON } from '../../../languages/python/keys.ts'
import type { Findings, Linker } from '../linker.ts'
import type { Scope, Use } from './find-uses.ts'
import { pythonNames } from './names.ts'

const LANGUAGES = new Set(['python', 'py', 'python3', 'pycon'])

/** The code without its prompts, answers and margin, and the offset in `text` of an offset in that. */
function codeOf(text: string): { code: string; placeOf(offset: number): number } {
  const isTranscript = /^\s*>>>(?: |$)/m.test(text)
  const margin = /^ */.exec(text)![0]
  const lines: { from: number; to: number }[] = []
  let code = ''
  let isInput = false
  for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
    const prompt: string | undefined = (isInput ? /^ *(?:>>>|\.\.\.)(?: |$)/ : /^ *>>>(?: |$)/).exec(
      line,
    )?.[0]
    isInput = prompt !== undefined
    if (isTranscript && !isInput) continue
    const skipped = prompt?.length ?? (line.startsWith(margin) ? margin.length : 0)
    lines.push({ from: code.length, to: index + skipped })
    code += `${line.slice(skipped)}\n`
  }
  function placeOf(offset: number): number {
    const { from, to } = lines.findLast((line) => line.from <= offset)!
    return to + offset - from
  }
  return { code, placeOf }
}

export const pythonLinker: Linker = {
  languages: LANGUAGES,
  async readFences(_work, pages, site) {
    const objects = site.entries().flatMap(({ object }) => (object.language === PYTHON ? object : []))
    const fences = pages.map((snippets) => snippets.filter(({ language }) => LANGUAGES.has(language)))
    if (objects.length === 0 || fences.flat().length === 0) return []
    const { findUses } = await import('./find-uses.ts')
    const names = pythonNames(objects)

    /** Code nested too deeply for the stack is left plain. */
    function usesIn(code: string, scope: Scope): Use[] {
      try {
        return findUses(code, names, scope)
      } catch (error) {
        if (error instanceof RangeError) return []
        throw error
      }
    }

    function openScope({ place, scope, at }: Snippet): Scope {
      const opened: Scope = { names: new Map(), starred: scope?.module ? [scope.module] : [] }
      // An excerpt has the names of the lines above it.
      if (place === 'excerpt')
        usesIn(
          readText(at.file)
            .split('\n', at.line - 1)
            .join('\n'),
          opened,
        )
      return opened
    }

    return fences.flatMap((snippets) => {
      const scopes = new Map<string, Scope>()
      return snippets
        .toSorted((a, b) => a.order - b.order)
        .map((snippet): Findings => {
          const { place, scope, order } = snippet
          const owner =
            place === 'page' ? '' : place === 'excerpt' ? `${order}` : `${scope?.module}:${scope?.name}`
          if (!scopes.has(owner)) scopes.set(owner, openScope(snippet))
          const { code, placeOf } = codeOf(snippet.text)
          const links = usesIn(code, scopes.get(owner)!).map(({ start, end, object }): CodeLink => {
            return { start: placeOf(start), end: placeOf(start) + end - start, to: { object } }
          })
          return { snippet, links }
        })
    })
  },
}
