// Python's comments are never checked, so one that looks like a claim must not pass for a tested one.
import { readClaim } from './claims.ts'
import type { ExampleFailure } from './protocol.ts'

const STRING_OR_COMMENT = /("""|''')(?:\\.|[^\\])*?\1|(["'])(?:\\.|[^\\\n])*?\2|#([^\n]*)/gs

export function pythonClaims(code: string): ExampleFailure[] {
  return [...code.matchAll(STRING_OR_COMMENT)].flatMap(({ 3: comment, index }) => {
    const lines = code.slice(0, index).split('\n')
    const claim = comment && readClaim(comment, { trailing: lines.at(-1)!.trim() !== '', afterLog: false })
    if (!claim || (claim.tentative && claim.form !== 'arrow')) return []
    return {
      line: lines.length - 1,
      message: 'this comment looks like a claim, but comments in Python are not checked',
      hint: 'show the result in a transcript or a "testoutput", or reword the comment as prose',
      isWarning: true,
    }
  })
}
