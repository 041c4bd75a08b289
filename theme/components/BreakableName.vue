<script setup lang="ts">
import { wordsOf } from '../page/entries'

defineProps<{ name: string }>()
</script>

<template>
  <span>
    <template v-for="(word, index) in wordsOf(name)" :key="index"
      ><wbr v-if="index > 0" />{{ word }}</template
    >
  </span>
</template>
