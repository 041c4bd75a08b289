// Whether a version's URLs leave out `.html`. Its files do not show it: they have the same names either way.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { listFiles } from './record.ts'

const ANSWER = 'lockstep: the site has clean URLs'

/** VitePress puts the site's settings in each page, or in one script. With `mpa` they are nowhere. */
export function cleanUrlsInOutput(site: string): boolean | undefined {
  const setting = listFiles(site)
    .filter((file) => file === '404.html' || /\/metadata\.[\w-]+\.js$/.test(file))
    .map((file) => /"cleanUrls\\?":(true|false)/.exec(readFileSync(path.join(site, file), 'utf8'))?.[1])
    .find(Boolean)
  return setting === undefined ? undefined : setting === 'true'
}

/** Arguments for Node that load the site's config with the VitePress at `api`, for `saysCleanUrls`. */
export function cleanUrlsQuery(api: string, siteRoot: string): string[] {
  const script = [
    'const [api, root] = process.argv.slice(1)',
    "const config = await (await import(api)).resolveConfig(root, 'build', 'production')",
    `process.stdout.write(config.cleanUrls ? '${ANSWER}' : '', () => process.exit())`,
  ]
  return ['--input-type=module', '--eval', script.join(';'), api, siteRoot]
}

export const saysCleanUrls = (output: string[]): boolean => output.some((line) => line.includes(ANSWER))
