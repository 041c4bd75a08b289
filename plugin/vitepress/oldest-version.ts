import { Problem } from '../core/project/problem.ts'

/** What is wrong with a release of VitePress from before 1.6. */
export function tooOld(version: string): Problem | undefined {
  if (!/^(?:0|1\.[0-5])\./.test(version)) return undefined
  return new Problem(
    `this site has VitePress ${version}, and Lockstep needs 1.6 or later`,
    'upgrade it, as with "npm install --save-dev vitepress@1.6"',
  )
}
