import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ts } from '../typescript/ts-morph.cjs'
import { componentFiles } from './component-file.ts'
import { parseComponent } from './virtual-script.ts'

const read = (text) => componentFiles.get(parseComponent('/Dial.vue', text, ts.ScriptTarget.Latest))

const { markup } = fc.letrec((tie) => ({
  markup: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      '<slot name="@" />',
      '<slot :name="a" />',
      '<!-- <slot /> -->',
      '{{ a < 1 }}',
      'é😀',
      '\n',
    ),
    fc.array(tie('markup'), { maxLength: 3 }).map((parts) => parts.join('\n')),
    fc
      .tuple(fc.constantFrom('div', 'p v-if="a"', 'template v-for="b in a"', 'Other #end'), tie('markup'))
      .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`),
  ),
}))
const SCRIPT = '<script setup lang="ts">\nconst { a } = defineProps<{ a: number }>()\n</script>\n'

test('each named slot is found at its line, and a file that is cut short is read or refused at one of its own', () =>
  fc.assert(
    fc.property(markup, fc.boolean(), fc.nat(), (inner, isScriptFirst, cut) => {
      let count = 0
      const template = `<template>${inner.replace(/@/g, () => `s${count++}`)}</template>\n`
      const text = isScriptFirst ? SCRIPT + template : template + SCRIPT
      const lines = text.split('\n')
      const slots = lines.flatMap((line, index) =>
        (line.match(/(?<=name=")s\d+/g) ?? []).map((name) => ({ name, line: index + 1 })),
      )
      expect(read(text)).toMatchObject({ slots, error: undefined })
      expect(read(text.slice(0, cut % text.length)).error?.line ?? 1).toBeLessThanOrEqual(lines.length)
    }),
    { seed: 23, numRuns: 100 },
  ))
