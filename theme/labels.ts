import { useData } from 'vitepress'

/** What Lockstep reads from `themeConfig.lockstep`. */
export interface LockstepThemeConfig {
  /** English text → what this locale shows in its place. */
  labels?: Record<string, string>
  /** `false` makes a link to an entry go to the entry's page, and not open the reference pane. */
  pane?: boolean
}

/** Gives a function that translates one of Lockstep's English texts for the current locale. */
export function useLabel(): (text: string) => string {
  const { theme } = useData<{ lockstep?: LockstepThemeConfig }>()
  return (text) => {
    const labels = theme.value.lockstep?.labels ?? {}
    return Object.hasOwn(labels, text) ? labels[text]! : text
  }
}
