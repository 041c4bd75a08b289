import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import { devServer, siteConfig, watchReloads } from './support/vitepress.ts'

const dial = (slot: string) => `<script setup lang="ts">
import type { Props } from './props'
defineProps<Props>()
</script>
<template><slot name="${slot}" /></template>`

test('an edit to a component, or to the type of its props, reaches the open page', async ({ page }) => {
  const { root, remove } = tempProject({
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es2015"] } }',
    'docs/.vitepress/config.ts': siteConfig(),
    'docs/index.md': '::: automodule my-lib\n:::\n\n```vue\n<Dial max-value="1" />\n```\n',
    'src/index.ts': "export { default as Dial } from './Dial.vue'",
    'src/props.ts': 'export interface Props { tone?: string }',
    'src/Dial.vue': dial('top'),
  })
  const server = await devServer(root)
  try {
    await page.goto(server.url)
    const entry = (name: string) => page.locator(`.vp-doc .ls-entry[data-name="${name}"]`)
    await expect(entry('Dial.top')).toBeVisible()
    const hasReloaded = await watchReloads(page)

    writeFiles(root, { 'src/Dial.vue': dial('bottom') })
    await expect(entry('Dial.bottom')).toBeVisible()
    await expect(entry('Dial.top')).toHaveCount(0)

    writeFiles(root, { 'src/props.ts': 'export interface Props { /** The most. */ maxValue: number }' })
    await expect(entry('Dial.maxValue')).toContainText('The most.')
    await expect(page.locator('.language-vue a', { hasText: 'max-value' })).toBeVisible()
    expect(await hasReloaded()).toBe(false)
  } finally {
    await server.stop()
    remove()
  }
})
