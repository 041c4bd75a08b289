export { default as VersionBanner } from './VersionBanner.vue'
export { default as VersionSwitcher } from './VersionSwitcher.vue'
