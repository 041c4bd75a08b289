import { readFileSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { globSync } from 'tinyglobby'
import { defineConfig, type Plugin } from 'vitest/config'
import { digest } from './plugin/core/project/digest.ts'
import { BUILD_MARK } from './plugin/core/project/own-files.ts'

const ignore = ['**/*.test.ts', '**/*.d.ts', '**/fixtures/**', 'plugin/testing/**']

// Pages import the styles of generated content, and children run the Python and CommonJS files as written.
const shipAsWritten: Plugin = {
  name: 'ship-as-written',
  generateBundle() {
    for (const fileName of globSync(['plugin/**/*.{py,cjs,d.cts}', 'theme/styles/*.css'], { ignore })) {
      this.emitFile({ type: 'asset', fileName, source: readFileSync(fileName) })
    }
    // Users' files name this path, so it must not follow the source.
    const source = readFileSync('plugin/features/cli/program.schema.json')
    this.emitFile({ type: 'asset', fileName: 'program.schema.json', source })
  },
}

// Two commits may bear one version number, and must not share a cache.
const markBuild: Plugin = {
  name: 'mark-build',
  generateBundle() {
    const sources = globSync('plugin/**/*.{ts,py,cjs}', { ignore }).sort()
    const source = digest(sources.map((file) => readFileSync(file, 'utf8')))
    this.emitFile({ type: 'asset', fileName: BUILD_MARK, source })
  },
}

/** The scripts that the source names by path, to start them in a process or a thread. */
const scripts = globSync('plugin/**/*.ts', { ignore }).flatMap(
  (file) => readFileSync(file, 'utf8').match(/(?<=')plugin\/[\w/-]+\.ts(?=')/g) ?? [],
)

// These keep their paths in dist/. The rest is bundled, since Node takes over a millisecond to import a module.
const entries = ['plugin/index.ts', 'plugin/bin/lockstep.ts', ...scripts, 'theme/index.ts']

export default defineConfig({
  plugins: [shipAsWritten, vue(), markBuild],
  // It is the site's build that says this.
  define: { 'import.meta.env.DEV': 'import.meta.env.DEV' },
  build: {
    target: 'node20',
    minify: false,
    cssMinify: false,
    reportCompressedSize: false,
    lib: {
      entry: Object.fromEntries(entries.map((file) => [file.slice(0, -3), file])),
      formats: ['es'],
      cssFileName: 'theme/index',
    },
    rolldownOptions: {
      external: (id) =>
        id.endsWith('.cjs') || !(/^[.\0]|^plugin-vue:/.test(id) || isAbsolute(id) || entries.includes(id)),
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: 'plugin/chunks/[name]-[hash].js',
        // Last, so that the styles follow the default theme's.
        footer: ({ name }) => (name === 'theme/index' ? "import './index.css'" : ''),
      },
    },
  },
  test: {
    include: ['{plugin,theme}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading and warming up the compiler and Shiki for each file would take longer than most tests.
    isolate: false,
  },
})
