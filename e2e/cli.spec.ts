import { expect, test } from '@playwright/test'
import { tempProject, writeFiles } from '../plugin/testing/project.ts'
import { devServer, siteConfig, watchConsole, watchReloads } from './support/vitepress.ts'

const CLI = `import { Option, program } from 'commander'
import { HELP } from './help.js'
program.name('ship').description('Ships {{ things }}.')
program.command('send <file>').description('Sends a file.')
  .addOption(new Option('--a-rather-long-option-name <with-a-long-value>', HELP).choices(['a', 'b']).env('SHIP_MODE'))
program.parse()
`

test('a CLI page links its options, fits a phone, and follows a module that the program imports', async ({
  page,
}) => {
  const project = tempProject({
    'cli.js': CLI,
    'help.js': `export const HELP = 'the first help'`,
    'docs/.vitepress/config.mts': siteConfig('', `themeConfig: { outline: 'deep' }`),
    'docs/index.md': `# CLI

::: autoprogram cli.js

send file : @after
One and one make {{ 1 + 1 }}.
:::

## Help alone

::: autoprogram tar
:from-help:
:::
`,
  })
  const server = await devServer(project.root)
  try {
    const problems = watchConsole(page)
    await page.goto(server.url)
    const option = page.locator('[data-name="ship send --a-rather-long-option-name"]')
    await expect(option).toContainText('the first help')
    await expect(page.getByText('Ships {{ things }}.')).toBeVisible()
    await expect(page.locator('[data-name="ship send file"]')).toContainText('One and one make 2.')
    await expect(page.locator('.VPDocAsideOutline')).toContainText('ship send')

    const colourOf = (selector: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).color)
    expect(await colourOf('.ls-usage .ls-program')).not.toBe(await colourOf('.ls-usage .ls-value'))
    await option.locator('.ls-permalink').click()
    await expect(page).toHaveURL(new RegExp(`#${await option.getAttribute('id')}$`))

    const reloaded = await watchReloads(page)
    writeFiles(project.root, { 'help.js': `export const HELP = 'the second help'` })
    await expect(option).toContainText('the second help')
    expect(await reloaded()).toBe(false)

    await page.setViewportSize({ width: 360, height: 700 })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360)
    expect(problems).toEqual([])
  } finally {
    await server.stop()
    project.remove()
  }
})
