<script setup lang="ts">
import { useLabel } from '../labels'
import { useFromPage } from '../page/content'
import { teachingGuides } from '../page/related'
import SidePanel from './SidePanel.vue'

/** A guide with more sections than this is about the page as a whole. */
const MOST_SECTIONS = 4

const label = useLabel()
const guides = useFromPage(teachingGuides)
</script>

<template>
  <SidePanel v-slot="{ item }" class="ls-guides" :title="label('Guides')" :items="guides" :most="5">
    <a class="ls-guide" :href="item.href">{{ item.title }}</a>
    <ul v-if="item.sections.length > 0 && item.sections.length <= MOST_SECTIONS">
      <li v-for="{ href, title } in item.sections" :key="href">
        <a :href="href">{{ title }}</a>
      </li>
    </ul>
  </SidePanel>
</template>

<style>
.ls-panel a.ls-guide {
  font-size: 14px;
  font-weight: 500;
  color: var(--vp-c-brand-1);
}

.ls-panel a.ls-guide:hover {
  text-decoration: underline;
}

.ls-guides li li {
  padding-inline-start: 16px;
}
</style>
