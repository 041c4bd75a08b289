import { onMounted, onUnmounted, ref, type Ref } from 'vue'

/** Whether the window is wide enough for the default theme's aside. It is taken to be on the server. */
export function useIsWide(): Ref<boolean> {
  const isWide = ref(true)
  let query: MediaQueryList | undefined
  const update = (): void => void (isWide.value = query!.matches)
  onMounted(() => {
    query = matchMedia('(min-width: 1280px)')
    query.addEventListener('change', update)
    update()
  })
  onUnmounted(() => query?.removeEventListener('change', update))
  return isWide
}
