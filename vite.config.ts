import { readFileSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { globSync } from 'tinyglobby'
import { defineConfig, type Plugin } from 'vitest/config'

const ignore = ['**/*.test.ts', '**/*.d.ts', '**/fixtures/**']

// The site's own Vite compiles components and styles, and Python runs its readers, so these ship as written.
const shipAsWritten: Plugin = {
  name: 'ship-as-written',
  generateBundle() {
    for (const fileName of globSync('{plugin,theme}/**/*.{vue,css,py}', { ignore })) {
      this.emitFile({ type: 'asset', fileName, source: readFileSync(fileName) })
    }
  },
}

// dist/ mirrors the source, so a module finds the scripts that it starts by the same relative path in both.
const modules = globSync('{plugin,theme}/**/*.ts', { ignore })

export default defineConfig({
  plugins: [shipAsWritten],
  build: {
    target: 'node20',
    minify: false,
    reportCompressedSize: false,
    lib: { entry: Object.fromEntries(modules.map((file) => [file.slice(0, -3), file])), formats: ['es'] },
    rolldownOptions: {
      external: (id) =>
        /\.(vue|css)$/.test(id) || !(id.startsWith('.') || isAbsolute(id) || modules.includes(id)),
      makeAbsoluteExternalsRelative: false,
      output: { preserveModules: true, entryFileNames: '[name].js' },
    },
  },
  test: {
    include: ['{plugin,theme}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
})
