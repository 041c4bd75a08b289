<script setup lang="ts">
import { useData } from 'vitepress'
import { computed, ref, watch } from 'vue'
import { useFromPage } from '../page/content'
import { useInView } from '../page/in-view'
import { readOutline, unfolded, type OutlineSetting } from '../page/outline'

const { theme, frontmatter } = useData<{ outline?: OutlineSetting; outlineTitle?: string }>()
const items = useFromPage((root) => readOutline(root, frontmatter.value.outline ?? theme.value.outline))
const active = useInView(items)
const shown = computed(() => [...unfolded(items.value, active.value)])
const parents = computed(() => new Set(items.value.map(({ parent }) => parent)))
const title = computed(() => {
  const { outline, outlineTitle } = theme.value
  return (typeof outline === 'object' && 'label' in outline && outline.label) || outlineTitle || 'On this page'
})

const list = ref<HTMLElement>()

/** `scrollIntoView` could move the page too. */
function follow(): void {
  const link = list.value?.querySelector<HTMLElement>('[aria-current]')
  if (!link) return
  const { scrollTop, clientHeight } = list.value!
  if (link.offsetTop < scrollTop + 56 || link.offsetTop > scrollTop + clientHeight - 84)
    list.value!.scrollTop = link.offsetTop - clientHeight / 2
}
watch(active, follow, { flush: 'post' })
</script>

<template>
  <nav v-if="items.length > 0" class="ls-outline" :aria-label="title">
    <p class="ls-panel-title">{{ title }}</p>
    <ul ref="list">
      <li v-for="item in shown" :key="item.element.id" :style="{ '--ls-depth': item.depth }">
        <a
          class="outline-link"
          :class="{ 'ls-outline-code': item.isCode, 'ls-outline-parent': parents.has(item), 'ls-outline-owner': item === active?.parent }"
          :href="`#${item.element.id}`"
          :title="item.title"
          :aria-current="item === active ? 'location' : undefined"
          >{{ item.title }}</a
        >
      </li>
    </ul>
  </nav>
</template>

<style>
/* It stands in for VitePress's outline, which knows headings alone. */
.ls-outline ~ .VPDocAsideOutline.VPDocAsideOutline.VPDocAsideOutline,
.VPLocalNavOutlineDropdown .outline:has(> .ls-outline) > :not(.ls-outline),
.VPLocalNavOutlineDropdown .ls-outline > .ls-panel-title {
  display: none;
}

.ls-outline > .ls-panel-title {
  border-inline-start: 1px solid var(--vp-c-divider);
  padding-inline-start: 16px;
}

.ls-outline > ul {
  position: relative;
}

/* A long outline scrolls by itself, and leaves room for the guides under it. */
.VPDocAside:has(> .ls-guides) .ls-outline > ul {
  max-height: max(200px, 100vh - 400px);
}

.VPDocAside .ls-outline > ul {
  max-height: calc(100vh - 200px);
  overflow-y: auto;
  scrollbar-width: thin;
  scrollbar-color: var(--vp-c-divider) transparent;
}

.ls-outline a {
  display: block;
  border-inline-start: 1px solid var(--vp-c-divider);
  padding-inline-start: calc(16px + var(--ls-depth) * 12px);
  font-size: 14px;
  line-height: 28px;
  color: var(--vp-c-text-2);
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
  outline-offset: -1px;
}

.ls-outline a.ls-outline-code {
  font-family: var(--vp-font-family-mono);
  font-size: 13px;
}

.ls-outline a.ls-outline-parent {
  font-weight: 600;
}

.ls-outline a:is(:hover, .ls-outline-owner, [aria-current]) {
  color: var(--vp-c-text-1);
}

.ls-outline a[aria-current] {
  border-color: var(--vp-c-brand-1);
  box-shadow: inset 1px 0 var(--vp-c-brand-1);
}

.VPLocalNavOutlineDropdown .ls-outline a {
  border: 0;
  line-height: 32px;
}
</style>
