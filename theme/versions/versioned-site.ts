import { useData } from 'vitepress'
import { computed, onMounted, shallowRef, type ComputedRef, type ShallowRef } from 'vue'
import type { History } from '../../plugin/features/versions/history.ts'
import type { ListedVersion } from '../../plugin/features/versions/root-files.ts'
import { objectFinder } from './places.ts'

export interface SiteVersion extends ListedVersion {
  /** In `History.versions`, so a higher one is newer. */
  position: number
  stable: boolean
  cleanUrls: boolean
}

/** All versions, as the files at the site's root describe them today. */
export interface VersionedSite {
  /** The URL path of the folder that holds them. */
  root: string
  /** Newest first. */
  versions: SiteVersion[]
  current: SiteVersion
  latest?: SiteVersion
  history: History
  findObject: ReturnType<typeof objectFinder>
}

const versioned = shallowRef<VersionedSite>()
let requested = false

async function load(name: string, base: string): Promise<VersionedSite | undefined> {
  const root = base.replace(/[^/]+\/$/, '')
  async function read<T>(file: string): Promise<T> {
    // These files change with each release while their URLs do not.
    const response = await fetch(root + file, { cache: 'no-cache' })
    if (!response.ok) throw new Error(`${file}: status ${response.status}`)
    return (await response.json()) as T
  }
  const [list, history] = await Promise.all([
    read<ListedVersion[]>('versions.json'),
    read<History>('lockstep-history.json'),
  ])
  const versions = list.flatMap((listed) => {
    const position = history.versions.findIndex((known) => known.name === listed.version)
    return position < 0 ? [] : [{ ...history.versions[position]!, ...listed, position }]
  })
  const current = versions.find(({ version }) => version === name)
  const latest = versions.find(({ aliases }) => aliases.includes('latest'))
  return (
    current && {
      root,
      versions,
      current,
      latest,
      history,
      findObject: objectFinder(history, current.position),
    }
  )
}

/** Stays empty, and asks the server for nothing, unless `lockstep versions` has marked the page. */
export function useVersionedSite(): Readonly<ShallowRef<VersionedSite | undefined>> {
  const { site } = useData()
  onMounted(async () => {
    const name = document.querySelector<HTMLMetaElement>('meta[name="lockstep-version"]')?.content
    if (!name || requested) return
    requested = true
    try {
      versioned.value = await load(name, site.value.base)
    } catch (error) {
      console.warn('Lockstep cannot read the list of versions.', error)
    }
  })
  return versioned
}

/** The open page, as a key of `History.pages`. */
export function usePageKey(): ComputedRef<string> {
  const { page } = useData()
  return computed(() => page.value.relativePath.replace(/\.md$/, ''))
}
