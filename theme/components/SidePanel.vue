<script setup lang="ts" generic="Item">
import { useRoute } from 'vitepress'
import { computed, ref, watch } from 'vue'
import { useLabel } from '../labels'

const { title, items, most } = defineProps<{
  title: string
  items: Item[]
  /** How many are listed until the reader asks for all. */
  most: number
}>()

const label = useLabel()
const route = useRoute()
const showsAll = ref(false)
watch(
  () => route.path,
  () => (showsAll.value = false),
)
const shown = computed(() => (showsAll.value ? items : items.slice(0, most)))
</script>

<template>
  <nav v-if="items.length > 0" class="ls-panel" :aria-label="title">
    <p class="ls-panel-title">
      {{ title }} <code v-if="$slots.subject"><slot name="subject" /></code>
    </p>
    <ul>
      <li v-for="(item, index) in shown" :key="index"><slot :item="item" /></li>
    </ul>
    <button v-if="items.length > most" type="button" :aria-expanded="showsAll" @click="showsAll = !showsAll">
      {{ showsAll ? label('Show fewer') : label('Show all {count}', { count: items.length }) }}
    </button>
  </nav>
</template>

<style>
.ls-panel {
  margin-bottom: 24px;
  border-inline-start: 1px solid var(--vp-c-divider);
  padding-inline-start: 16px;
  font-size: 13px;
  line-height: 20px;
}

:is(.has-outline, .ls-outline) ~ .ls-panel {
  margin-top: 24px;
}

.ls-panel-title {
  font-size: 14px;
  font-weight: 600;
  padding-block: 6px;
  line-height: 20px;
}

.ls-panel-title code {
  margin-inline-start: 2px;
  font-size: 12px;
  font-weight: 400;
  color: var(--vp-c-text-2);
  overflow-wrap: anywhere;
}

.ls-panel a {
  display: block;
  padding: 4px 0;
  color: var(--vp-c-text-2);
  overflow-wrap: anywhere;
  /* The aside cuts off what lies outside it. */
  outline-offset: -1px;
  transition: color 0.25s;
}

.ls-panel li a:is(:hover, :focus-visible) {
  color: var(--vp-c-brand-1);
}

.ls-panel button {
  padding: 4px 0;
  font-size: 13px;
  font-weight: 500;
  color: var(--vp-c-brand-1);
}

/* Where there is no aside, the panel is a card under the page. */
.VPDocFooter .ls-panel {
  border: 1px solid var(--vp-c-divider);
  border-radius: 8px;
  padding: 8px 16px 12px;
}

.VPDocFooter .ls-panel > ul {
  columns: 240px;
}

.ls-panel li {
  break-inside: avoid;
}

@media print {
  .ls-panel {
    display: none;
  }
}
</style>
