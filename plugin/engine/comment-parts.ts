import { readFileSync } from 'node:fs'
import path from 'node:path'
import { digest } from '../core/project/digest.ts'
import { isFile, isInside, packageFolder } from '../core/project/paths.ts'
import { codeBlock } from '../core/content/build.ts'
import type { Attributes, CommentContext, Node } from '../core/content/nodes.ts'
import type { Origin } from '../core/links/objects.ts'
import { readFenceInfo } from '../core/text/fence-info.ts'
import { addSnippet, type PageState } from './page-state.ts'

export function commentFence(
  state: PageState,
  context: CommentContext,
  code: string,
  info: string,
  at: Origin,
): Node {
  const text = code.replace(/\n$/, '')
  const { flags, ...written } = readFenceInfo(info)
  const language = written.language || (context.example ? 'ts' : '')
  const place = context.example ? 'example' : 'comment'
  const snippet = addSnippet(state, { text, language, flags, at, place, scope: context.scope })
  return codeBlock({ text, language: language || undefined, snippet })
}

function imagePath(src: string, from: string): string {
  const name = src.replace(/[?#].*/s, '')
  try {
    return path.join(path.dirname(from), decodeURIComponent(name))
  } catch {
    return path.join(path.dirname(from), name)
  }
}

/** A dependency's comment may show that package's images, and none of the project's. */
function mayShow(file: string, at: Origin): boolean {
  const home = packageFolder(at.file)
  return at.trusted || (home !== undefined && isInside(home, file))
}

/** An image beside the source file is copied into the site. A missing one is a warning and its alt text. */
export function commentImage(state: PageState, attributes: Attributes, at: Origin): Node {
  const { alt = '', title, width, height } = attributes
  const src = String(attributes.src ?? '')
  const image = (url: string): Node => ({
    type: 'element',
    tag: 'img',
    attributes: { src: url, alt, title, width, height, loading: 'lazy' },
    children: [],
  })
  if (/^(https?:\/\/|data:image\/)/i.test(src)) return image(src)

  const file = imagePath(src, at.file)
  const isImage = /\.(avif|gif|jpe?g|png|svg|webp)$/i.test(file) && mayShow(file, at)
  if (isImage) state.run.watch(file)
  if (isImage && isFile(file)) {
    const bytes = readFileSync(file)
    const url = `assets/lockstep/${digest(bytes)}${path.extname(file).toLowerCase()}`
    state.published.set(url, () => bytes)
    return image(url)
  }
  const hint = 'its path starts at the file that holds the comment'
  if (at.trusted)
    state.diagnostics.push({
      severity: 'warning',
      code: 'missing-image',
      file: at.file,
      line: at.line,
      message: `no image "${src}"`,
      hint,
    })
  return String(alt)
}
