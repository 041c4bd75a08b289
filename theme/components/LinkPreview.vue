<script setup lang="ts">
import { useRoute } from 'vitepress'
import { computed, nextTick, onMounted, onUnmounted, ref, shallowRef, watch } from 'vue'
import { useLabel } from '../labels'
import { loadPreview, placeBeside, type Preview } from '../page/previews'
import KindMark from './KindMark.vue'

const ID = 'ls-preview'
/** The sheet covers all else, the card too, and Twoslash has a hover of its own. */
const LINKS = ':is(a.ls-ref, a.ls-api-link):not(.ls-pane-sheet *, .twoslash *)'
/** Long enough for the pointer to pass over a link, or to cross from it to the card. */
const DELAY_MS = 180

const label = useLabel()
const route = useRoute()
const card = ref<HTMLElement>()
const preview = shallowRef<Preview>()
const position = shallowRef<ReturnType<typeof placeBeside>>()
let current: HTMLAnchorElement | undefined
let timer: ReturnType<typeof setTimeout> | undefined

/** Each signature as what precedes the object's own name, that name, and the rest. */
const signatures = computed(() => {
  const { name = '', signatures = [] } = preview.value ?? {}
  const own = name.split(/[. ]/).at(-1)!
  return signatures.map((line) => {
    const words = line.split(/([\p{L}\p{N}_$#-]+)/u)
    const at = words.indexOf(own)
    return at < 0 ? [line, '', ''] : [words.slice(0, at).join(''), own, words.slice(at + 1).join('')]
  })
})

function hide(): void {
  clearTimeout(timer)
  current?.removeAttribute('aria-describedby')
  current = preview.value = position.value = undefined
}

function place(): void {
  if (current && card.value) position.value = placeBeside(current, card.value.getBoundingClientRect())
}

async function show(link: HTMLAnchorElement): Promise<void> {
  hide()
  current = link
  const loaded = await loadPreview(link, import.meta.env.DEV)
  if (current !== link || !loaded) return
  preview.value = loaded
  link.setAttribute('aria-describedby', ID)
  await nextTick()
  place()
}

const linkOf = ({ target }: Event): HTMLAnchorElement | null =>
  target instanceof Element ? target.closest<HTMLAnchorElement>(LINKS) : null

function onPointerOver(event: PointerEvent): void {
  // A tap follows the link.
  if (event.pointerType === 'touch') return
  clearTimeout(timer)
  const link = linkOf(event)
  if (link === current || card.value?.contains(event.target as Node)) return
  if (link) timer = setTimeout(show, DELAY_MS, link)
  else if (current && !current.matches(':focus-visible')) timer = setTimeout(hide, DELAY_MS)
}

function onFocus(event: FocusEvent): void {
  const link = linkOf(event)
  // Focus that the pane gives back is on a link whose entry the reader has just closed.
  if (event.relatedTarget instanceof Element && event.relatedTarget.closest('.ls-pane:not([open])')) return
  if (link && link !== current && link.matches(':focus-visible')) void show(link)
}

let listening: AbortController | undefined
onMounted(() => {
  listening = new AbortController()
  const options = { signal: listening.signal, capture: true, passive: true }
  addEventListener('pointerover', onPointerOver, options)
  addEventListener('focusin', onFocus, options)
  addEventListener('focusout', ({ target }) => target === current && hide(), options)
  addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options)
  addEventListener('click', ({ target }) => !card.value?.contains(target as Node) && hide(), options)
  addEventListener('scroll', place, options)
  addEventListener('resize', place, options)
})
onUnmounted(() => {
  listening?.abort()
  hide()
})
watch(() => route.path, hide)
</script>

<template>
  <div v-if="preview" :id="ID" ref="card" class="ls-preview" role="tooltip" :style="position">
    <p class="ls-preview-head">
      <KindMark :kind="preview.kind" />
      <span>
        {{ label(preview.kind) }} <strong>{{ preview.name }}</strong>
      </span>
      <span v-if="preview.deprecated" class="ls-preview-deprecated">{{ label('Deprecated') }}</span>
      <span v-else-if="preview.module" class="ls-preview-module">{{ preview.module }}</span>
    </p>
    <div v-if="signatures.length > 0" class="ls-preview-code" dir="ltr">
      <code v-for="([before, own, after], index) in signatures" :key="index">
        <span>{{ before }}</span>
        <b>{{ own }}</b>
        <span>{{ after }}</span>
      </code>
      <p v-if="preview.more">{{ label('and {count} more', { count: preview.more }) }}</p>
    </div>
    <p v-if="preview.summary" class="ls-preview-summary">{{ preview.summary }}</p>
  </div>
</template>

<style>
.ls-preview {
  position: fixed;
  top: 0;
  left: 0;
  z-index: 100;
  border: 1px solid var(--vp-c-divider);
  border-radius: 8px;
  width: max-content;
  max-width: min(520px, 100vw - 24px);
  background: var(--vp-c-bg-elv);
  box-shadow: var(--vp-shadow-3);
  font-size: 13px;
  line-height: 20px;
  color: var(--vp-c-text-1);
  overflow: hidden;
  overflow-wrap: anywhere;
}

.ls-preview-head {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 8px 12px;
  color: var(--vp-c-text-2);
}

.ls-preview-head strong {
  font: 600 13px var(--vp-font-family-mono);
  color: var(--vp-c-text-1);
}

.ls-preview-module,
.ls-preview-deprecated {
  margin-inline-start: auto;
  padding-inline-start: 16px;
  font-size: 12px;
}

.ls-preview-deprecated {
  font-weight: 600;
  color: var(--vp-c-danger-1);
}

.ls-preview-code,
.ls-preview-summary {
  border-top: 1px solid var(--vp-c-divider);
  padding: 8px 12px;
}

.ls-preview-code {
  background: var(--vp-code-block-bg);
  color: var(--vp-c-text-2);
}

.ls-preview-code code {
  display: block;
  padding-left: 2ch;
  font: 12.5px/20px var(--vp-font-family-mono);
  color: var(--vp-c-text-1);
  text-indent: -2ch;
  white-space: pre-wrap;
}

.ls-preview-code b {
  font-weight: 600;
  color: var(--vp-c-brand-1);
}
</style>
