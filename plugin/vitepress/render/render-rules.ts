import type MarkdownIt from 'markdown-it'
import { overlayLinks } from '../../formats/html/shiki-html.ts'
import { DISAGREEMENT_TOKEN, untestedCode } from './disagreements.ts'
import { PIECE_TOKEN, UNSEEN_TOKEN, snippetOf } from './expand-tokens.ts'
import { fenceAdditions } from '../../engine/page-view.ts'
import { renderings, type Env, type Rendering } from './rendering.ts'

let current: Rendering | undefined
/** The page whose tokens are being rendered. A container renders its title then, with an `env` of its own. */
export const currentRendering = (): Rendering | undefined => current

/** Writes the tokens that the core rules have filled, and adds links and marks to the author's fences. */
export function addRenderRules(md: MarkdownIt): void {
  const { rules } = md.renderer
  const { code_inline: codeInline, fence } = rules
  rules[PIECE_TOKEN] = (tokens, index) => tokens[index]!.content
  rules[UNSEEN_TOKEN] = () => ''
  rules[DISAGREEMENT_TOKEN] = (tokens, index) => current?.disagree?.(tokens[index]!.meta) ?? ''
  const renderTokens = md.renderer.render.bind(md.renderer)
  md.renderer.render = (tokens, options, env?: Env) => {
    if (env?.lockstep) {
      env.tokens = tokens
      return ''
    }
    const outer = current
    current = (env && renderings.get(env)) ?? outer
    try {
      return renderTokens(tokens, options, env)
    } finally {
      current = outer
    }
  }
  rules.code_inline = (tokens, index, ...rest) => {
    const { lockstepHtml, lockstepOpening } = tokens[index]!.meta ?? {}
    const html = lockstepHtml ?? codeInline!(tokens, index, ...rest)
    return lockstepOpening ? `${lockstepOpening}${html}</a>` : html
  }

  rules.fence = (tokens, index, options, env: Env, renderer) => {
    const snippet = snippetOf(tokens[index]!)
    const rendering = renderings.get(env)
    const html = fence!(tokens, index, options, env, renderer)
    if (!snippet || !rendering?.prepared) return html
    const untested = untestedCode(tokens[index]!, rendering.prepared.view.resolved.results)
    if (untested) return html + rendering.disagree!(untested)
    const { overlays, footer } = fenceAdditions(snippet, rendering.prepared.view.context)
    // Inside the frame, since a code group takes each of its children for a tab.
    const framed = html.replace(/(<\/div>\s*)?$/, (end) => footer + end)
    if (overlays.length === 0) return framed
    rendering.overlays.push((highlighted) => overlayLinks(highlighted, snippet, overlays))
    return `<!--lockstep-fence:${rendering.overlays.length - 1}-->${framed}<!--/lockstep-fence-->`
  }

  // VitePress 2 highlights after rendering, so links are laid over the finished page.
  function finish(html: string, env?: Env): string {
    const overlays = env && renderings.get(env)?.overlays
    if (!overlays?.length) return html
    const marked = /<!--lockstep-fence:(\d+)-->([^]*?)<!--\/lockstep-fence-->/g
    return html.replace(marked, (_, number: string, inner: string) => overlays[Number(number)]!(inner))
  }
  const host = md as MarkdownIt & { renderAsync?(source: string, env?: Env): Promise<string> }
  const [render, renderAsync] = [host.render.bind(md), host.renderAsync?.bind(md)]
  if (renderAsync) host.renderAsync = async (source, env) => finish(await renderAsync(source, env), env)
  else host.render = (source, env?: Env) => finish(render(source, env), env)
}
