import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findSubjects } from './find-subjects.ts'

const directive = (name) => `::: autoprogram ${name}\n:maxdepth: 1\n:prog: ${name}\n:::`

/** Each holds a directive, and says whether that runs. */
const PLACES = [
  [(text) => text, true],
  [(text) => `:::: tip\n${text}\n::::`, true],
  [(text) => text.replace(/^/gm, '> '), true],
  [(text) => `- ${text.replaceAll('\n', '\n  ')}`, true],
  [(text) => `\`\`\`md\n${text}\n\`\`\``, false],
  [(text) => `~~~\n\`\`\`\n${text}\n~~~`, false],
  [(text) => `\`\`\`\`md\n\`\`\`\n${text}\n\`\`\`\n\`\`\`\``, false],
  [(text) => `\`\`\`\n${text}\n\`\`\``.replace(/^/gm, '> '), false],
  [(text) => `<!--\n\n${text}\n\n-->`, false],
  [(text) => `Write \`${text.split('\n')[0]}\`.`, false],
]

test('the subjects of any page are the directives that run, with the options that load them', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PLACES)), fc.constantFrom('\n', '\r\n'), (places, lineEnd) => {
      const page = places.map(([place], at) => place(directive(`p${at}`))).join('\n\n')
      expect(findSubjects(page.replaceAll('\n', lineEnd))).toEqual(
        places.flatMap(([, runs], at) =>
          runs ? { directive: 'autoprogram', argument: `p${at}`, options: [`:prog: p${at}`] } : [],
        ),
      )
    }),
    { seed: 5, numRuns: 300 },
  ))

test('a fence that is never closed quotes the rest of the page', () =>
  expect(findSubjects(`${'```a\n'.repeat(50_000)}${directive('p')}`)).toEqual([]))
