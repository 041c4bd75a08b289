import type { Theme } from 'vitepress'
import DefaultTheme from 'vitepress/theme'
import { Layout } from './layout.ts'

export { default as ApiOnPage } from './components/ApiOnPage.vue'
export { default as EntryFilter } from './components/EntryFilter.vue'
export { default as EntryOutline } from './components/EntryOutline.vue'
export { default as LinkPreview } from './components/LinkPreview.vue'
export { default as RelatedGuides } from './components/RelatedGuides.vue'
export { default as ReferencePane } from './pane/ReferencePane.vue'
export { useLabel, type LockstepThemeConfig } from './labels.ts'
export { VersionBanner, VersionSwitcher } from './versions/index.ts'
export { Layout }

/** VitePress's default theme, with the components that tie guides to the reference. */
export default { ...DefaultTheme, Layout } satisfies Theme
