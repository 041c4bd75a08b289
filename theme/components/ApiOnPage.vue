<script setup lang="ts">
import { useLabel } from '../labels'
import { useFromPage } from '../page/content'
import { usedObjects } from '../page/related'
import BreakableName from './BreakableName.vue'
import KindMark from './KindMark.vue'
import SidePanel from './SidePanel.vue'

const label = useLabel()
const objects = useFromPage(usedObjects)
</script>

<template>
  <SidePanel
    v-slot="{ item }"
    class="ls-api-panel"
    :title="label('API on this page')"
    :items="objects"
    :most="24"
  >
    <a class="ls-api-link" :href="item.href" :data-kind="item.kind">
      <KindMark :kind="item.kind" />
      <BreakableName :name="item.name" />
    </a>
  </SidePanel>
</template>

<style>
.ls-panel a.ls-api-link {
  display: flex;
  gap: 8px;
  font: 12.5px/18px var(--vp-font-family-mono);
}
</style>
