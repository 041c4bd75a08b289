<script setup lang="ts">
import { onContentUpdated } from 'vitepress'
import { computed, ref, shallowRef, watch } from 'vue'
import { useLabel } from '../labels'
import { drawBadges, updateCanonicalLink } from './page-marks'
import { takeNotice, useVersionLink, type VersionLink } from './switching'
import { usePageKey, useVersionedSite } from './versioned-site'

const HEIGHT = '--vp-layout-top-height'

const label = useLabel()
const site = useVersionedSite()
const page = usePageKey()
const linkTo = useVersionLink()
const bar = ref<HTMLElement>()
const missing = ref<string>()
const toLatest = shallowRef<VersionLink>()

const warning = computed(() => {
  const { current, latest } = site.value ?? {}
  if (!current || !latest || current === latest) return undefined
  const text =
    current.position < latest.position || current.stable
      ? 'You are reading the docs of {version}, an old version.'
      : 'You are reading the docs of {version}, which is not a stable release.'
  return label(text, { version: current.title })
})

function aimAtLatest(): void {
  if (site.value?.latest) toLatest.value = linkTo(site.value, site.value.latest, 'latest')
}

function followToLatest({ currentTarget }: Event): void {
  aimAtLatest()
  // The browser reads the link before Vue would update it.
  ;(currentTarget as HTMLAnchorElement).href = toLatest.value!.href
  toLatest.value!.leaveNotice()
}

function markPage(): void {
  if (!site.value) return
  drawBadges(site.value, page.value, label)
  updateCanonicalLink(site.value, page.value)
  aimAtLatest()
}

onContentUpdated(markPage)
watch(page, () => (missing.value = undefined))
watch(site, (loaded) => {
  missing.value = loaded && takeNotice(loaded)
  markPage()
})

// The default theme makes room for a fixed bar of the height that this variable gives.
watch(bar, (element, _, onCleanup) => {
  if (!element) return
  const { style } = document.documentElement
  const observer = new ResizeObserver(() => style.setProperty(HEIGHT, `${element.offsetHeight}px`))
  observer.observe(element)
  onCleanup(() => {
    observer.disconnect()
    style.removeProperty(HEIGHT)
  })
})
</script>

<template>
  <section
    v-if="site && (warning || missing)"
    ref="bar"
    class="ls-version-bar"
    :aria-label="label('Version')"
  >
    <p v-if="warning && site.latest" class="ls-version-banner">
      {{ warning }}
      <a
        :href="toLatest?.href"
        target="_self"
        @pointerenter="aimAtLatest"
        @focus="aimAtLatest"
        @click="followToLatest"
      >
        {{ label('Go to the latest version ({version})', { version: site.latest.title }) }}
      </a>
    </p>
    <p v-if="missing" class="ls-version-notice" role="alert">
      {{ label('{name} does not exist in {version}.', { name: missing, version: site.current.title }) }}
      <button type="button" @click="missing = undefined">{{ label('Dismiss') }}</button>
    </p>
  </section>
</template>

<style src="./banner.css"></style>
