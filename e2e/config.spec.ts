import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import { devServer, siteConfig } from './support/vitepress.ts'

const schema = (port: object) => JSON.stringify({ properties: { server: { properties: { port } } } })

test('an edit to a schema reaches the open page, where a key in a fence leads to its entry', async ({
  page,
}) => {
  const { root, remove } = tempProject({
    'docs/.vitepress/config.ts': siteConfig(),
    'docs/index.md': '```toml config\n[server]\nport = 1\n```\n\n::: autoconfig schema.json\n:::\n',
    'schema.json': schema({ type: 'integer', default: 80 }),
  })
  const server = await devServer(root)
  try {
    await page.goto(server.url)
    const entry = page.locator('.vp-doc .ls-entry[data-name="server.port"]')
    await expect(entry).toContainText(/Default\s*80/)
    await expect(page.locator('.vp-doc pre a', { hasText: 'port' })).toHaveAttribute(
      'href',
      /#config-server-port$/,
    )

    writeFiles(root, { 'schema.json': '{ "properties": ' })
    await expect(page.locator('.vp-doc')).toContainText('schema.json cannot be read')
    writeFiles(root, { 'schema.json': schema({ type: 'integer', default: 443 }) })
    await expect(entry).toContainText(/Default\s*443/)
  } finally {
    await server.stop()
    remove()
  }
})
