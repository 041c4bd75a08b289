import { useData } from 'vitepress'
import DefaultTheme from 'vitepress/theme'
import { computed, defineComponent, h, type ComputedRef, type VNodeChild } from 'vue'
import ApiOnPage from './components/ApiOnPage.vue'
import DropdownOutline from './components/DropdownOutline.vue'
import EntryFilter from './components/EntryFilter.vue'
import EntryOutline from './components/EntryOutline.vue'
import LinkPreview from './components/LinkPreview.vue'
import OwnerBar from './components/OwnerBar.vue'
import RelatedGuides from './components/RelatedGuides.vue'
import { useIsWide } from './page/wide.ts'
import ReferencePane from './pane/ReferencePane.vue'
import { VersionBanner, VersionSwitcher } from './versions/index.ts'

/** Whether the default theme is showing its aside, which it does only in a wide window. */
function useAside(): ComputedRef<boolean> {
  const { frontmatter, theme } = useData()
  const isWide = useIsWide()
  return computed(() => isWide.value && (frontmatter.value.aside ?? theme.value.aside) !== false)
}

/** The default theme's layout. It takes the same slots, and shows their content after its own. */
export const Layout = defineComponent({
  name: 'LockstepLayout',
  setup(_, { slots }) {
    const hasAside = useAside()
    const additions: Record<string, () => VNodeChild> = {
      'layout-top': () => h(VersionBanner),
      'nav-bar-content-after': () => h(VersionSwitcher),
      'nav-screen-content-after': () => h(VersionSwitcher, { screen: true }),
      'doc-before': () => [h(OwnerBar), h(EntryFilter, { underTitle: true })],
      'aside-outline-before': () => hasAside.value && h(EntryOutline),
      'aside-outline-after': () => hasAside.value && [h(RelatedGuides), h(ApiOnPage)],
      'doc-footer-before': () => !hasAside.value && [h(RelatedGuides, { follow: false }), h(ApiOnPage)],
      'layout-bottom': () => [h(ReferencePane), h(LinkPreview), h(DropdownOutline)],
    }
    const filled = Object.entries(additions).map(([name, own]) => [name, () => [own(), slots[name]?.()]])
    return () => h(DefaultTheme.Layout, null, { ...slots, ...Object.fromEntries(filled) })
  },
})
