import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, fence, linksIn } from './fixtures/library.ts'
import { findUses } from './python/find-uses.ts'
import { pythonNames } from './python/names.ts'
import { vueScript } from './vue-script.ts'
import { vueTags } from './vue-tags.ts'

const forAnyText = (pieces: string, check) =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces.split('|')), { maxLength: 25, size: 'max' }), (parts) =>
      check(parts.join('')),
    ),
    { seed: 23, numRuns: 1000 },
  )

test('in any Vue fence, what is found stands where it is said to', () =>
  forAnyText(
    '<Dial|<template|<script setup>|</script>|</Dial>|>|/>| |\n|a|é| :b="c"| @d.once| #e| v-for="(f, g) in h"| v-model|{{|}}|"|=',
    (text) => {
      for (const { name, places } of vueTags(text).tags)
        for (const { start, end } of places) expect(text.slice(start, end)).toBe(name)
      const { script, template, copies } = vueScript(text)
      expect(script).toHaveLength(text.length)
      for (const [to, from, length] of copies)
        expect(template.slice(to, to + length)).toBe(text.slice(from, from + length))
    },
  ))

test('in any Python fence, a link covers the name of its entry', () => {
  const names = pythonNames(
    Object.entries({ Kiln: 'class', 'Kiln.fire': 'method' }).map(([name, kind]) => {
      return { name, kind, module: 'pots', declarations: [`py:obj:pots.${name}`] }
    }),
  )
  forAnyText(
    'Kiln|Kiln()|.fire|k|"Kiln"| |\n|\n  |(|)|[|]|,|:|=|:=|@|*|def |class |lambda |with | as |for | in |from pots |import ',
    (text) => {
      for (const { start, end, object } of findUses(text, names, { names: new Map(), starred: [] }))
        expect([object.name.split('.').at(-1), 'k']).toContain(text.slice(start, end))
    },
  )
})

test('a fence that is too deep or too long is left plain, and the others still link', async () => {
  const site = await openSite({
    ...LIBRARY,
    'docs/index.md': [
      fence(`${'<i>\n'.repeat(200)}<Card />`, 'vue-html'),
      fence(`new Chain()\n${`//${' a'.repeat(1500)}\n`.repeat(100)}`),
      fence('new Chain()'),
    ].join(''),
  })
  expect(await linksIn(site, 'index.md')).toEqual([[], [], ['Chain → Chain']])
  expect(site.diagnostics).toEqual([])
  expect(site.log).toEqual([expect.stringMatching(/^docs\/index.md:\d+: .* more than 300000 characters/)])
})

test('a fence that is too long to link is still tested to its last line', async () => {
  const long = (claim) => fence(`${`//${' a'.repeat(1500)}\n`.repeat(100)}1 + 1 // => ${claim}`, 'js doctest')
  const site = await openSite({ 'docs/index.md': long(2), 'docs/wrong.md': long(3) })
  expect(site.diagnostics.map(({ file }) => file)).toEqual(['docs/wrong.md'])
  expect(site.codes).toEqual(['failed-example'])
})
