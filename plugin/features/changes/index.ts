import { defineDirective } from '../../core/directives/directive.ts'
import type { Feature } from '../../core/feature.ts'

const changesDirective = defineDirective({
  name: 'changes',
  summary: 'Lists what has changed since a git tag, branch or commit, with the breaking changes first.',
  argument: 'required',
  argumentName: 'REF',
  options: {
    'no-compatible': { type: 'flag', help: 'Leaves out the changes that break nothing.' },
  },
  run: async (call) => (await import('./upgrade-guide.ts')).upgradeGuide(call),
})

export const changes: Feature = { directives: [changesDirective] }
