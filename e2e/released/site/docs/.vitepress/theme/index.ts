import Lockstep, {
  ApiOnPage,
  EntryFilter,
  Layout,
  LinkPreview,
  RelatedGuides,
  VersionBanner,
  VersionSwitcher,
  useLabel,
} from 'vitepress-plugin-lockstep/theme'
import { h, type App } from 'vue'

const OwnLayout = {
  setup() {
    const label = useLabel()
    const parts = [ApiOnPage, RelatedGuides, LinkPreview, VersionBanner, VersionSwitcher]
    return () =>
      h('div', [h(EntryFilter, { least: 20 }), ...parts.map((part) => h(part)), `Label: ${label('Used in')}`])
  },
}

export default {
  extends: Lockstep,
  Layout: () => h(Layout, null, { 'doc-after': () => h('p', 'After the page') }),
  enhanceApp: ({ app }: { app: App }) => void app.component('OwnLayout', OwnLayout),
}
