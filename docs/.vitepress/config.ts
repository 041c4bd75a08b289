import { defineConfig } from 'vitepress'
import { lockstep } from 'vitepress-plugin-lockstep'

export default defineConfig({
  title: 'Lockstep',
  description: 'Keeps VitePress docs in step with code.',
  cleanUrls: true,
  themeConfig: {
    search: { provider: 'local' },
    outline: [2, 3],
  },
  vite: {
    plugins: [
      lockstep({
        modules: { 'vitepress-plugin-lockstep': 'plugin/index.ts', wordgen: 'docs/example/src/index.ts' },
        commands: { bin: { wordgen: 'docs/example/src/bin.ts' } },
        source: true,
      }),
    ],
  },
})
