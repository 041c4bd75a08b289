import path from 'node:path'
import { createFilesMatcher } from 'get-tsconfig'
import { isFile } from '../../core/project/paths.ts'
import { readTsconfig, type Tsconfig } from '../../core/project/source-of.ts'

/** The tsconfig nearest to a file, or the one among its `references` that holds the file, as in Vite's templates. */
export function tsconfigFor(file: string): Tsconfig | undefined {
  const nearest = readTsconfig(path.dirname(file))
  if (!nearest?.config.references || createFilesMatcher(nearest)(file)) return nearest
  const referenced = nearest.config.references.flatMap((reference) => {
    const named = path.resolve(nearest.path, '..', reference.path)
    const found = [named, path.join(named, 'tsconfig.json')].find(isFile)
    return (found && readTsconfig(path.dirname(found), found)) || []
  })
  return referenced.find((tsconfig) => createFilesMatcher(tsconfig)(file)) ?? nearest
}
