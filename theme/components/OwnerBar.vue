<script setup lang="ts">
import { computed } from 'vue'
import { useLabel } from '../labels'
import { useFromPage } from '../page/content'
import { anchorOf } from '../page/entries'
import { useInView } from '../page/in-view'
import { entryAnchors } from '../page/related'

const label = useLabel()
const inView = useInView(useFromPage(entryAnchors))

/** A member or an option goes by a short name, and its owner's heading may be far above. */
const owner = computed(() => {
  const { entry } = inView.value ?? {}
  const found = entry?.matches('.ls-member, .ls-item') && entry.parentElement!.closest<HTMLElement>('.ls-entry')
  return found && { name: found.dataset.name, kind: found.dataset.kind ?? '', id: anchorOf(found)?.id }
})
</script>

<template>
  <div class="ls-owner">
    <a v-if="owner" :href="`#${owner.id}`">
      {{ label(owner.kind) }} <code>{{ owner.name }}</code>
    </a>
  </div>
</template>

<style>
/* It takes no room in the page, and sticks under the default theme's bars. */
.ls-owner {
  --ls-bars-height: 48px;
  position: sticky;
  top: calc(var(--ls-bars-height) + var(--vp-layout-top-height, 0px));
  z-index: 5;
  height: 0;
}

.ls-owner > a {
  display: block;
  margin-inline: -24px;
  border-bottom: 1px solid var(--vp-c-divider);
  padding-inline: 24px;
  background: var(--vp-c-bg);
  font-size: 12px;
  line-height: 32px;
  color: var(--vp-c-text-2);
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
  outline-offset: -2px;
}

.ls-owner code {
  font-size: 13px;
  font-weight: 600;
  color: var(--vp-c-text-1);
}

.ls-owner > a:hover code {
  color: var(--vp-c-brand-1);
}

/* Two bars leave little room above where VitePress 1.6 puts the target of a link. */
@media (min-width: 960px) and (max-width: 1279px) {
  .ls-owner {
    --ls-bars-height: calc(var(--vp-nav-height) + 48px);
  }

  .ls-owner > a {
    height: 24px;
    line-height: 22px;
  }
}

@media (min-width: 1280px) {
  .ls-owner {
    --ls-bars-height: var(--vp-nav-height);
  }
}

@media print {
  .ls-owner {
    display: none;
  }
}
</style>
