import { defineConfig } from 'vitepress'
import llms from 'vitepress-plugin-llms'
import { lockstep } from 'vitepress-plugin-lockstep'
import { codeReference } from './code-reference.ts'
import { directiveReference } from './directive-reference.ts'

export default defineConfig({
  title: 'Lockstep',
  description: 'Keeps VitePress docs in step with code.',
  cleanUrls: true,
  themeConfig: {
    // The sidebar comes from the toctrees of the home page.
    nav: [
      { text: 'Guide', link: '/guide/tutorial' },
      { text: 'Example', link: '/wordgen/tutorial' },
      { text: 'Reference', link: '/reference/directives' },
    ],
    search: { provider: 'local' },
    outline: [2, 3],
  },
  vite: {
    plugins: [
      lockstep({
        modules: { 'vitepress-plugin-lockstep': 'plugin/index.ts', wordgen: 'docs/example/src/index.ts' },
        commands: { bin: { wordgen: 'docs/example/src/bin.ts' } },
        directives: [codeReference, directiveReference],
        programs: { pythonPath: 'docs/example/python' },
        source: true,
      }),
      llms(),
    ],
  },
})
