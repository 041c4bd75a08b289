export { default } from 'vitepress-plugin-lockstep/theme'
