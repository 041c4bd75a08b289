// A small site that uses every part of the theme, under a base, with clean URLs, rewrites and a second locale.
import { siteConfig } from './vitepress.ts'

const fence = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\``

const GUIDE = `# Getting started

## First words

${fence('ts', "import { Chain as Words } from 'my-lib'\n\nconst chain = new Words({ order: 2 })")}

Then ask it for a word, or {@link shuffle} a list.

${fence('ts{1}', "chain.next('ri')")}

## From a terminal

${fence('sh', 'npx tool make --count=3')}
`

const SETTINGS = [
  'experimental.allowSyntheticDefaultImportsInModules',
  ...Array.from({ length: 300 }, (_, at) => `setting${at}`),
]

export const THEME_SITE = {
  'package.json': '{ "name": "my-lib", "type": "module", "exports": "./src/index.ts" }',
  'src/index.ts': `export interface Options {
  /** How many letters it looks back. */
  order?: number
}
/** Makes words that sound like its samples. */
export class Chain {
  constructor(options?: Options) {}
  /** Gives one word, such as \`<b>{{ 1 + 1 }}</b>\`. It never repeats. */
  next(prefix: string): string { return prefix }
  /** Forgets every sample. */
  reset(): void {}
}
/** Puts a list in random order. */
export function shuffle<T>(items: T[]): T[] { return items }
/** @deprecated Use {@link Chain.next}. */
export function nextWord(): string { return '' }
export const VERSION = '1'
`,
  'src/cli.js': `import { Command } from 'commander'
export const program = new Command('tool')
program.command('make').description('Prints words.').option('-n, --count <n>', 'How many words.')
`,
  'docs/index.md': '# Home\n\n[Start](/guide/start)',
  'docs/pages/start.md': GUIDE,
  'docs/recipes.md': `# Recipes\n\n${fence('sh', 'tool make -n 9')}`,
  'docs/pages/api.md': '# API\n\nAll that the library exports.\n\n::: automodule my-lib\n:::',
  'docs/cli.md': '# CLI\n\n::: autoprogram src/cli.js:program\n:::',
  'docs/settings.md': `# Settings\n\n${SETTINGS.map((name) => `::: describe config ${name}\n:no-index:\nWhat it sets.\n:::\n`).join('\n')}`,
  'docs/names.md': '# Index\n\n::: modindex\n:::\n\n::: genindex\n:::',
  'docs/fr/index.md': '# Accueil\n\nVoir {@link Chain}.',
  'docs/.vitepress/config.ts': siteConfig(
    '',
    `base: '/my-lib/',
    cleanUrls: true,
    themeConfig: { i18nRouting: false },
    rewrites: { 'pages/start.md': 'guide/start.md', 'pages/api.md': 'reference/index.md' },
    locales: {
      root: { label: 'English', lang: 'en' },
      fr: { label: 'Français', themeConfig: { lockstep: { pane: false, labels: { 'API on this page': 'API de cette page', class: 'classe' } } } },
    }`,
  ),
  'docs/.vitepress/theme/index.ts': `import Lockstep from 'vitepress-plugin-lockstep/theme'
import { h } from 'vue'

export default {
  extends: Lockstep,
  Layout: () => h(Lockstep.Layout, null, {
    'doc-before': () => h('p', 'A slot that both fill'),
    'doc-after': () => h('p', 'A slot of the site'),
  }),
}
`,
}
