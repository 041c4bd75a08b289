import { parseFence, type ParsedFence } from './fence-files.ts'
import type { Fence } from './units.ts'
import { unwrapping, vueScript } from './vue-script.ts'

/** A `vue` fence as its script, followed by the expressions of its template. */
export function parseVueFence(fence: Fence): ParsedFence {
  const { script, hasJsx, template, copies } = vueScript(fence.text)
  const extension = hasJsx ? '.tsx' : '.ts'
  const parsed = parseFence({ ...fence, text: script, extension })
  const { free, text } = parseFence({ ...fence, text: template, extension })
  const [before, after] = unwrapping(parsed.variables.filter((name) => free.has(name)))
  const templateStart = script.length + before.length
  return {
    ...parsed,
    text: parsed.text + before + text + after,
    // A name that a template does not declare is a prop more often than an export.
    borrowed: [...free].filter((name) => !parsed.declared.has(name) && !parsed.free.has(name)),
    toFence(offset) {
      if (offset < script.length) return offset
      const at = offset - templateStart
      const copy = copies.find(([start, , length]) => start <= at && at < start + length)
      return copy && copy[1] + at - copy[0]
    },
  }
}
