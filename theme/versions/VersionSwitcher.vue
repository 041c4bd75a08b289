<script setup lang="ts">
import { onMounted, onUnmounted, ref, shallowRef, useId } from 'vue'
import { useLabel } from '../labels'
import { useVersionLink, type VersionLink } from './switching'
import { useVersionedSite, type SiteVersion } from './versioned-site'

defineProps<{
  /** Lay it out for the menu of a narrow screen instead of the nav bar. */
  screen?: boolean
}>()

const label = useLabel()
const site = useVersionedSite()
const linkTo = useVersionLink()
const listId = useId()
const box = ref<HTMLElement>()
const button = ref<HTMLElement>()
/** Empty while the list is closed. */
const choices = shallowRef<(SiteVersion & VersionLink)[]>([])

function close(): void {
  if (choices.value.length > 0) choices.value = []
}

function toggle(): void {
  const versioned = site.value
  if (choices.value.length > 0 || !versioned) return close()
  choices.value = versioned.versions.map((version) => ({ ...version, ...linkTo(versioned, version) }))
}

function closeFromOutside({ target }: Event): void {
  if (!box.value?.contains(target as Node)) close()
}

function escape(): void {
  close()
  button.value?.focus()
}

function moveFocus(by: number): void {
  const stops = [...box.value!.querySelectorAll<HTMLElement>('button, a')]
  stops.at((stops.indexOf(document.activeElement as HTMLElement) + by) % stops.length)?.focus()
}

const OUTSIDE_EVENTS = ['pointerdown', 'focusin']
onMounted(() => OUTSIDE_EVENTS.forEach((type) => document.addEventListener(type, closeFromOutside)))
onUnmounted(() => OUTSIDE_EVENTS.forEach((type) => document.removeEventListener(type, closeFromOutside)))
</script>

<template>
  <div
    v-if="site"
    ref="box"
    class="ls-version-switcher"
    :class="screen ? 'ls-in-screen' : 'ls-in-bar'"
    @keydown.esc="escape"
    @keydown.down.prevent="choices.length > 0 ? moveFocus(1) : toggle()"
    @keydown.up.prevent="moveFocus(-1)"
  >
    <button
      ref="button"
      type="button"
      :aria-label="`${label('Version')}: ${site.current.title}`"
      :aria-expanded="choices.length > 0"
      :aria-controls="listId"
      @click="toggle"
    >
      <span>{{ site.current.title }}</span>
      <span class="vpi-chevron-down" aria-hidden="true" />
    </button>
    <ul v-show="choices.length > 0" :id="listId">
      <li v-for="choice in choices" :key="choice.version">
        <!-- A target keeps the router out of it: each version is an app of its own. -->
        <a
          :href="choice.href"
          target="_self"
          :aria-current="choice.version === site.current.version || undefined"
          @click="(choice.leaveNotice(), close())"
        >
          {{ choice.title }}
          <small v-if="choice.version === site.latest?.version">{{ label('latest') }}</small>
        </a>
      </li>
    </ul>
  </div>
</template>

<style src="./switcher.css"></style>
