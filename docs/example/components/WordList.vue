<!-- Shows invented words, and lets the reader pick one. -->
<script setup lang="ts">
const { maxWords = 10 } = defineProps<{
  /** The words to choose from. */
  words: string[]
  /** How many of them are shown. */
  maxWords?: number
}>()

defineEmits<{
  /** The reader wants other words. */
  refresh: []
}>()

/** The word that is picked. */
const picked = defineModel<string>()
</script>

<template>
  <button v-for="word in words.slice(0, maxWords)" :key="word" @click="picked = word">
    <!-- @slot One word. -->
    <slot name="word" :word="word">{{ word }}</slot>
  </button>
  <button @click="$emit('refresh')">More</button>
</template>
