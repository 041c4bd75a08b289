import { useData } from 'vitepress'

/** What Lockstep reads from `themeConfig.lockstep`. */
export interface LockstepThemeConfig {
  /** English text → what this locale shows in its place. */
  labels?: Record<string, string>
  /** `false` makes a link to an entry go to the entry's page, and not open the reference pane. */
  pane?: boolean
}

export type Label = (text: string, values?: Record<string, string | number>) => string

/** Gives a function that translates one of Lockstep's English texts for the current locale, and fills in each `{name}`. */
export function useLabel(): Label {
  const { theme } = useData<{ lockstep?: LockstepThemeConfig }>()
  return (text, values = {}) => {
    const labels = theme.value.lockstep?.labels ?? {}
    const translated = Object.hasOwn(labels, text) ? labels[text]! : text
    return translated.replace(/\{(\w+)\}/g, (written, name: string) => `${values[name] ?? written}`)
  }
}
