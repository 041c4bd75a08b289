import { readdirSync } from 'node:fs'
import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

// Imports point one way: a folder may use those before it.
const LAYERS = ['core', 'languages', 'formats', 'features', 'engine', 'vitepress', 'bin']
const FEATURES = readdirSync(new URL('plugin/features', import.meta.url)).filter(
  (name) => !name.includes('.'),
)
const see = 'See docs/architecture.md.'

const compiler = { regex: '^ts-morph$', message: `Import languages/typescript/ts-morph.cjs. ${see}` }
const hosts = { regex: '^(vite|vitepress|vue)(/|$)', message: `Only the adapter uses its host. ${see}` }
const tokens = {
  regex: '^markdown-it(/|$)',
  message: `Tokens stay in the adapter and languages/markdown. ${see}`,
}

function above(layer) {
  const higher = LAYERS.slice(LAYERS.indexOf(layer) + 1)
  return { regex: `^(\\.\\./)+(${higher.join('|')})/`, message: `Imports point one way. ${see}` }
}

function otherFeatures(feature) {
  const others = FEATURES.filter((name) => name !== feature)
  return {
    regex: `^(\\.\\./)+((${others.join('|')})/(?!model\\.ts$)|formats/)`,
    message: `A feature imports another's model at most, and no format. ${see}`,
  }
}

const restrict = (folder, ...patterns) => ({
  files: [`plugin/${folder}/**`],
  ignores: ['**/*.test.ts', '**/fixtures/**', '**/ts-morph.*'],
  rules: { 'no-restricted-imports': ['error', { patterns: [compiler, ...patterns] }] },
})

const oneWay = [
  restrict('core', above('core'), hosts, tokens),
  restrict('languages', above('languages'), hosts),
  restrict('formats', above('formats'), hosts, tokens),
  ...FEATURES.map((name) =>
    restrict(`features/${name}`, above('features'), otherFeatures(name), hosts, tokens),
  ),
  restrict('engine', above('engine'), hosts, tokens, {
    regex: '^\\.\\./features/(?!index\\.ts$)',
    message: `The engine knows features through their list alone. ${see}`,
  }),
  restrict('vitepress', above('vitepress')),
  restrict('bin'),
]

export default ts.config(
  { ignores: ['**/dist', '**/.vitepress/cache', '**/.vitepress/.temp', '**/test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Terminal output and file formats are full of control characters.
  { rules: { 'no-control-regex': 'off' } },
  oneWay,
)
