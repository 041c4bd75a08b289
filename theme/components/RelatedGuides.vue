<script setup lang="ts">
import { computed } from 'vue'
import { useLabel } from '../labels'
import { contentRoot, useFromPage } from '../page/content'
import { useInView } from '../page/in-view'
import { entryAnchors, nearestUsed, teachingGuides } from '../page/related'
import BreakableName from './BreakableName.vue'
import SidePanel from './SidePanel.vue'

const { follow = true } = defineProps<{
  /** Lists the guides of the entry in view, and not of the whole page. */
  follow?: boolean
}>()

const label = useLabel()
const anchors = useFromPage(entryAnchors)
const inView = useInView(anchors)
const entry = computed(() => (follow && inView.value ? nearestUsed(inView.value.entry) : undefined))
const guides = computed(() => (anchors.value.length > 0 ? teachingGuides(entry.value ?? contentRoot()) : []))
</script>

<template>
  <SidePanel class="ls-guides" :title="label('Guides')" :items="guides" :most="4">
    <template v-if="entry" #subject><BreakableName :name="entry.getAttribute('data-name') ?? ''" /></template>
    <template #default="{ item }">
      <a class="ls-guide" :href="item.href">
        {{ item.title }}
        <span v-if="item.heading">{{ item.heading }}</span>
      </a>
    </template>
  </SidePanel>
</template>

<style>
.ls-panel a.ls-guide {
  font-weight: 500;
  color: var(--vp-c-text-1);
}

.ls-guide > span {
  display: block;
  font-size: 12px;
  font-weight: 400;
  line-height: 16px;
  color: var(--vp-c-text-2);
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
