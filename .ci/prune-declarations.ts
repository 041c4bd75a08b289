// The type check writes a declaration for every module. The package needs only those that its exports reach.
import { readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { globSync } from 'tinyglobby'
import ts from 'typescript'

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, { types?: string }>
}
const needed = new Set(
  Object.values(manifest.exports).flatMap(({ types }) => (types ? path.resolve(types) : [])),
)

// A set's loop also visits what is added to it on the way.
for (const file of needed) {
  for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    if (!fileName.startsWith('.') || /\.(css|cjs)$/.test(fileName)) continue
    needed.add(path.resolve(path.dirname(file), `${fileName.replace(/\.ts$/, '')}.d.ts`))
  }
}

for (const file of globSync('dist/**/*.d.ts')) if (!needed.has(path.resolve(file))) rmSync(file)
