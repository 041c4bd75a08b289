import { transformerTwoslash } from '@shikijs/vitepress-twoslash'
import { expect, test } from 'vitest'
import { openSite } from '../../testing/site.ts'
import { LIBRARY, fence, linksIn } from './fixtures/library.ts'

const COMPONENT = `<template>
  <Card :title="chain.size" @click="held.next(); chain.copy()">
    <p v-for="(each, map) in [chain]">{{ each.next() }} {{ map }} size {{ rival() }}</p>
    <template #end="{ chain }">{{ chain.size }}</template>
  </Card>
</template>

<script setup lang="ts">
import { ref } from '@vue/reactivity'
import { Card, Chain, map } from 'my-lib'
const chain = new Chain()
const held = ref(chain.copy())
</script>

<style>.Chain { size: 1 }</style>`

test('a vue fence links in its script and its template', async () => {
  const site = await openSite({
    ...LIBRARY,
    'docs/index.md': [
      fence(COMPONENT, 'vue'),
      fence('<p :a="chain.size" @b="Chain.from({', 'vue-html') + fence('<p>{{ chain.size }}</p>', 'vue-html'),
      fence(
        `<script>\nexport default { props: ['chain'], data: () => map() }\n</script>\n<template>{{ chain.size }}</template>`,
        'vue',
      ),
      fence('Chain.from({ order: {{ 1 + 1 }} })', 'ts-vue'),
    ].join(''),
  })
  const [component, , ...others] = await linksIn(site, 'index.md')
  expect(component.map((link) => link.replace(/.* → /, ''))).toEqual([
    ...['Card', 'Chain.size', 'Chain.next', 'Chain.copy', 'Chain.next'],
    ...['Card', 'Chain', 'map', 'Chain', 'Chain.copy'],
  ])
  expect(others).toEqual([
    ['size → Chain.size'],
    ['map → map'],
    ['Chain → Chain', 'from → Chain.from', 'order → Options.order'],
  ])
  expect(site.diagnostics).toEqual([])
})

const TWOSLASH = `// @noErrors
import { Chain, rival } from 'my-lib'
const chained = rival()
// ---cut---
const chain = new Chain()
//    ^?
// @log: size
chain.size`

test.each([1, 2] as const)(
  'a twoslash fence links, and keeps its hovers, on VitePress %i',
  async (vitepress) => {
    const site = await openSite(
      {
        ...LIBRARY,
        'docs/index.md': fence(TWOSLASH, 'ts twoslash') + fence(TWOSLASH, 'ts twoslash no-links'),
      },
      {},
      {
        vitepress,
        config: {
          markdown: {
            codeTransformers: [
              transformerTwoslash({
                twoslashOptions: {
                  customTags: ['log'],
                  compilerOptions: { lib: ['lib.es5.d.ts'], types: [] },
                },
              }),
            ],
          },
        },
      },
    )
    const [linked, plain] = (await site.page()).querySelectorAll('pre.twoslash')
    expect(linked.querySelectorAll('a').map((link) => link.textContent)).toEqual(['Chain', 'size'])
    expect(plain.querySelectorAll('.twoslash-popup-code').length).toBeGreaterThan(1)
    expect(linked.innerHTML.replace(/<\/?a\b[^>]*>/g, '')).toBe(plain.innerHTML)
    // What is cut is no use.
    expect(site.objects().find(({ name }) => name === 'rival').usedIn).toEqual([])
  },
)
