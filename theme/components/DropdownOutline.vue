<script setup lang="ts">
import { onMounted, onUnmounted, shallowRef } from 'vue'
import EntryOutline from './EntryOutline.vue'

// In a narrow window the default theme has its outline in a dropdown, which has no slot and exists only while open.
const dropdown = shallowRef<Element | null>(null)
const find = (): void =>
  void setTimeout(() => (dropdown.value = document.querySelector('.VPLocalNavOutlineDropdown .outline')))

onMounted(() => addEventListener('click', find, { capture: true }))
onUnmounted(() => removeEventListener('click', find, { capture: true }))
</script>

<template>
  <Teleport v-if="dropdown" :to="dropdown"><EntryOutline /></Teleport>
</template>
