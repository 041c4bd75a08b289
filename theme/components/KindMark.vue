<script setup lang="ts">
defineProps<{ kind: string }>()

const SIGNS: Record<string, string> = { command: '$', option: '–', function: 'ƒ' }
</script>

<template>
  <span class="ls-kind-mark" :data-kind="kind" :data-sign="SIGNS[kind] ?? kind[0]" aria-hidden="true" />
</template>

<style>
.ls-kind-mark {
  flex: none;
  border-radius: 4px;
  width: 18px;
  height: 18px;
  background: var(--vp-c-default-soft);
  font: 600 11px/18px var(--vp-font-family-mono);
  color: var(--vp-c-text-2);
  text-align: center;
}

.ls-kind-mark::before {
  content: attr(data-sign);
}

.ls-kind-mark:is([data-kind='class'], [data-kind='constructor'], [data-kind='enum']) {
  background: var(--vp-c-yellow-soft);
  color: var(--vp-c-yellow-1);
}

.ls-kind-mark:is([data-kind='function'], [data-kind='method']) {
  background: var(--vp-c-purple-soft);
  color: var(--vp-c-purple-1);
}

.ls-kind-mark:is([data-kind='interface'], [data-kind='type']) {
  background: var(--vp-c-indigo-soft);
  color: var(--vp-c-indigo-1);
}

.ls-kind-mark:is([data-kind='command'], [data-kind='option'], [data-kind='argument']) {
  background: var(--vp-c-green-soft);
  color: var(--vp-c-green-1);
}
</style>
