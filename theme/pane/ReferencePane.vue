<script setup lang="ts">
import { useData, useRoute, useRouter } from 'vitepress'
import { computed, nextTick, onMounted, onUnmounted, ref, shallowRef, watch } from 'vue'
import { useLabel, type LockstepThemeConfig } from '../labels'
import { useIsWide } from '../page/wide'
import { cutEntry, type CutEntry } from './cut-entry'
import { keepPlace } from './keep-place'
import { handleLinkClicks, isThisPage, opensInPane } from './link-clicks'
import { loadPage, releasePages } from './load-page'
import { useSwipeDown } from './swipe'

interface Visit {
  url: URL
  scrollTop: number
}

const label = useLabel()
const route = useRoute()
const router = useRouter()
const { theme, frontmatter } = useData<{ lockstep?: LockstepThemeConfig }>()
const isWide = useIsWide()

const dialog = ref<HTMLDialogElement>()
const scroller = ref<HTMLElement>()
const holder = ref<HTMLElement>()
/** The entries that the reader has been through, the one on show last. Empty while the pane is closed. */
const trail = shallowRef<Visit[]>([])
const current = computed(() => trail.value.at(-1))
const entry = shallowRef<CutEntry>()
let opener: HTMLAnchorElement | undefined
let loading: AbortController | undefined
/** The guide that a link in the pane leads to, beside which the pane stays open. */
let nextGuide: HTMLAnchorElement | undefined

function makeRoom(isBeside: boolean): void {
  keepPlace(opener, () => document.documentElement.toggleAttribute('data-ls-pane', isBeside))
}

/** Beside the guide in a wide window, and else over it. */
function present(): void {
  if (!dialog.value) return
  dialog.value.close()
  makeRoom(isWide.value)
  if (isWide.value) dialog.value.show()
  else dialog.value.showModal()
}

function close({ refocus = true } = {}): void {
  if (!current.value) return
  loading?.abort()
  releasePages()
  trail.value = []
  entry.value = undefined
  dialog.value?.close()
  makeRoom(false)
  if (refocus) opener?.focus({ preventScroll: true })
  opener = undefined
}

async function show(visits: Visit[]): Promise<void> {
  loading?.abort()
  const { signal } = (loading = new AbortController())
  const { url, scrollTop } = visits.at(-1)!
  trail.value = visits
  entry.value = undefined
  holder.value?.replaceChildren()
  await nextTick()
  if (signal.aborted) return
  if (!dialog.value!.open) present()
  scroller.value!.focus({ preventScroll: true })

  function draw(page: Document): void {
    const cut = cutEntry(page, url)
    if (!cut || cut.element.isEqualNode(entry.value?.element ?? null)) return
    const top = entry.value ? scroller.value!.scrollTop : scrollTop
    entry.value = cut
    holder.value!.replaceChildren(cut.element.cloneNode(true))
    scroller.value!.scrollTop = top
  }
  // Whatever keeps the entry from the pane, the link still leads to it.
  await loadPage(import.meta.env.DEV)(url, draw, signal).catch(() => {})
  if (signal.aborted || entry.value) return
  close({ refocus: false })
  await router.go(url.href)
}

function onLinkClick(link: HTMLAnchorElement, event: MouseEvent): void {
  if ((frontmatter.value.lockstep?.pane ?? theme.value.lockstep?.pane) === false) return
  const isInside = dialog.value?.contains(link)
  if (!opensInPane(link)) {
    if (!isInside) return
    if (isWide.value && !link.matches('.ls-pane-page')) nextGuide = link
    else close({ refocus: false })
    return
  }
  event.preventDefault()
  if (!isInside) opener = link
  if (isInside && link.href === current.value?.url.href) return
  if (current.value) current.value.scrollTop = scroller.value!.scrollTop
  void show([...(isInside ? trail.value : []), { url: new URL(link.href), scrollTop: 0 }])
}

/** In a search box or a dialog of the page, Esc is theirs. */
function onKey({ key, target, defaultPrevented }: KeyboardEvent): void {
  const taker = target instanceof Element && target.closest('input, textarea, dialog, [aria-modal]')
  if (key === 'Escape' && !defaultPrevented && (!taker || dialog.value?.contains(taker))) close()
}

const swipe = useSwipeDown(
  (target) => !isWide.value && (scroller.value!.scrollTop <= 0 || !scroller.value!.contains(target)),
  close,
)

watch(isWide, present)
watch(
  () => route.path,
  () => {
    if (!nextGuide || !isThisPage(nextGuide) || (current.value && isThisPage(current.value.url)))
      close({ refocus: false })
    nextGuide = undefined
  },
)
onMounted(() => {
  handleLinkClicks(onLinkClick)
  addEventListener('keydown', onKey)
})
onUnmounted(() => {
  close({ refocus: false })
  handleLinkClicks(undefined)
  removeEventListener('keydown', onKey)
})
</script>

<template>
  <dialog
    v-if="current"
    ref="dialog"
    class="ls-pane"
    :class="isWide ? 'ls-pane-beside' : 'ls-pane-sheet'"
    :style="swipe.style.value"
    :aria-label="[label('Reference'), entry?.name].filter(Boolean).join(': ')"
    @cancel.prevent="close()"
    @click.self="close()"
    v-on="swipe.listeners"
  >
    <div class="ls-pane-bar">
      <button
        v-if="trail.length > 1"
        type="button"
        :aria-label="label('Back')"
        :title="label('Back')"
        @click="show(trail.slice(0, -1))"
      >
        <svg class="ls-pane-arrow" viewBox="0 0 24 24" aria-hidden="true">
          <path d="M19 12H5M11 6l-6 6 6 6" />
        </svg>
      </button>
      <p class="ls-pane-title">
        <a v-if="entry?.owner" class="ls-ref" :href="entry.owner.href">{{ entry.owner.name }}</a>
        <template v-else>{{ label('Reference') }}</template>
      </p>
      <a class="ls-pane-page" :href="current.url.href">{{ label('Open full page') }}</a>
      <button type="button" :aria-label="label('Close')" :title="label('Close')" @click="close()">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M6 6l12 12M18 6L6 18" /></svg>
      </button>
    </div>
    <div
      ref="scroller"
      class="ls-pane-body"
      role="region"
      tabindex="0"
      :aria-label="entry?.name ?? label('Loading…')"
      :aria-busy="!entry"
    >
      <p v-if="!entry" class="ls-pane-loading">{{ label('Loading…') }}</p>
      <div ref="holder" class="vp-doc" />
    </div>
  </dialog>
</template>

<style src="./pane.css"></style>
