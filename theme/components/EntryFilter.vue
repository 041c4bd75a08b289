<script setup lang="ts">
import { useRoute } from 'vitepress'
import { computed, onMounted, onUnmounted, ref, shallowRef, watch } from 'vue'
import { useLabel } from '../labels'
import { contentRoot, useFromPage } from '../page/content'
import { applyFilter, filterables } from '../page/filter'

const { least = 8, underTitle = false } = defineProps<{
  /** A page with fewer entries has no filter. */
  least?: number
  /** Puts the box under the page's title, and not where the component stands. */
  underTitle?: boolean
}>()

/** From this many entries on, laying out the page takes longer than a keystroke. */
const HUGE = 300

const label = useLabel()
const route = useRoute()
const items = useFromPage(filterables)
const query = ref('')
/** Absent while nothing is filtered. */
const matches = ref<number>()
const place = shallowRef<Element>()
let pause: ReturnType<typeof setTimeout> | undefined

const status = computed(() => {
  if (matches.value === undefined) return ''
  if (matches.value === 0) return label('No matches')
  return label('{count} of {total}', { count: matches.value, total: items.value.length })
})

function apply(): void {
  clearTimeout(pause)
  const isOn = query.value.trim() !== '' && items.value.length >= least
  if (!isOn && matches.value === undefined) return
  contentRoot().toggleAttribute('data-ls-huge', items.value.length >= HUGE)
  const count = applyFilter(contentRoot(), items.value, isOn ? query.value : '')
  matches.value = isOn ? count : undefined
}

/** On a huge page the filter waits for a pause in the typing. */
function applySoon(): void {
  clearTimeout(pause)
  if (items.value.length < HUGE) apply()
  else pause = setTimeout(apply, 150)
}

function clear(): void {
  query.value = ''
  apply()
}

/** The target of a link may be hidden, and its place is known only once all above it is laid out. */
function restore(): void {
  clear()
  contentRoot().removeAttribute('data-ls-huge')
}

/** On a first load, VitePress scrolls to where the URL's entry was before the box pushed it down. */
function realign(): void {
  const target = contentRoot().querySelector(':is(.ls-heading, .ls-item, .ls-other-id):target')
  const top = target?.getBoundingClientRect().top ?? -1
  if (items.value.length >= least && top >= 0 && top < innerHeight) target!.scrollIntoView()
}

/** The title is part of the page's Markdown, where no slot reaches. */
function placeUnderTitle(): void {
  const title = contentRoot().querySelector('h1')
  if (!underTitle || !title || items.value.length < least) {
    place.value?.remove()
    place.value = undefined
    return
  }
  place.value ??= Object.assign(document.createElement('div'), { className: 'ls-filter-place' })
  if (title.nextElementSibling !== place.value) title.after(place.value)
}

watch(items, () => {
  placeUnderTitle()
  apply()
})
watch(() => route.path, restore)
onMounted(() => {
  addEventListener('hashchange', restore)
  requestAnimationFrame(realign)
})
onUnmounted(() => {
  removeEventListener('hashchange', restore)
  clearTimeout(pause)
  place.value?.remove()
})
</script>

<template>
  <Teleport v-if="items.length >= least" :to="place ?? 'body'" :disabled="!place">
    <div class="ls-filter" role="search" :aria-label="label('Filter this page')">
      <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M4 6h16M7 12h10M10 18h4" /></svg>
      <input
        v-model="query"
        type="search"
        :placeholder="label('Filter by name')"
        :aria-label="label('Filter by name')"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        @input="applySoon"
        @keydown.esc="clear"
      />
      <span role="status">{{ status }}</span>
    </div>
  </Teleport>
</template>

<style>
.ls-filter {
  display: flex;
  align-items: center;
  gap: 8px;
  margin-bottom: 24px;
  border: 1px solid var(--vp-c-divider);
  border-radius: 8px;
  padding: 0 12px;
  background: var(--vp-c-bg-alt);
  color: var(--vp-c-text-2);
  transition: border-color 0.25s;
}

.ls-filter-place > .ls-filter {
  margin: 20px 0 12px;
}

/* The box sets the first entry apart from the title, with no need of a rule. */
.vp-doc .ls-filter-place + .ls-entry > h2,
.vp-doc .ls-filter-place + .ls-reference > .ls-module:empty + .ls-entry > h2 {
  margin-top: -8px;
  border-top: 0;
}

.ls-filter:hover {
  border-color: var(--vp-c-brand-1);
}

.ls-filter:focus-within {
  outline: 2px solid var(--vp-c-brand-1);
  outline-offset: -1px;
}

.ls-filter svg {
  flex: none;
  width: 18px;
  fill: none;
  stroke: currentColor;
  stroke-width: 2;
  stroke-linecap: round;
}

.ls-filter input {
  flex: 1;
  border: 0;
  outline: 0;
  min-width: 0;
  height: 38px;
  background: none;
  /* Below 16px, Safari on a phone zooms in on focus. */
  font-size: 16px;
  color: var(--vp-c-text-1);
}

.ls-filter input::placeholder {
  font-size: 14px;
  color: var(--vp-c-text-2);
}

.ls-filter span {
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

.ls-filtered-out {
  display: none !important;
}

/* What the filter brings back is laid out only near the window. */
[data-ls-huge] .ls-entry {
  content-visibility: auto;
  contain-intrinsic-block-size: auto 300px;
  /* A heading's anchor hangs in the margin, and so does code in a narrow window. */
  overflow-clip-margin: 32px;
}

@media print {
  .ls-filter {
    display: none;
  }
}
</style>
