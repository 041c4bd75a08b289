// A library that is built by a bundler may import stylesheets and images, which Node cannot load.
import path from 'node:path'

const STYLES = ['.css', '.scss', '.sass', '.less', '.styl', '.pcss']
const MEDIA = ['.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.woff', '.woff2']

export const ASSET_EXTENSIONS = [...STYLES, ...MEDIA]

/** An expression for what such a file exports: each class of a CSS module is its own name, and an image is its file's. */
export function assetValue(file: string): string {
  return STYLES.includes(path.extname(file))
    ? `new Proxy({}, { get: (_, name) => (name === '__esModule' || typeof name !== 'string' ? undefined : name) })`
    : JSON.stringify(path.basename(file))
}
