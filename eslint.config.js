import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

// Imports point one way: a folder may use those on earlier lines, and its neighbours on its own.
const layers = [
  ['project'],
  ['syntax', 'run', 'render'],
  ['programs', 'api', 'doctest', 'links', 'versions'],
  ['directives'],
  ['site'],
  ['vite'],
  ['bin'],
]

const oneWay = layers.slice(0, -1).map((folders, level) => ({
  files: folders.map((folder) => `plugin/${folder}/**`),
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers
              .slice(level + 1)
              .flat()
              .join('|')})/`,
            message: 'Imports point one way; see docs/architecture.md.',
          },
        ],
      },
    ],
  },
}))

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
