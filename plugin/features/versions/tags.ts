/** The folder of `HEAD`. */
export const DEV = 'dev'
/** The second folder of the highest stable tag. */
export const LATEST = 'latest'
/** The tags of releases, unless a project says otherwise. */
export const USUAL_TAGS = 'v*'

interface ParsedTag {
  /** What stands before the numbers, such as `v` or `pkg@`. */
  prefix: string
  /** Empty if the tag holds no number. */
  numbers: number[]
  preRelease: string
}

/** Tags are looser than semver: `v2`, `1.0rc1`, `pkg@1.2.3`, `release/1.2.3.4` and `2024-05-01` all occur. */
function parseTag(tag: string): ParsedTag {
  const last = tag.split(/[/@]/).findLast((part) => /\d/.test(part)) ?? ''
  const [, numbers, preRelease = ''] =
    /(\d{4}-\d\d-\d\d|\d+(?:\.\d+)+)([^+]*)/.exec(last) ?? /(\d+(?:_\d+)*)([^+]*)/.exec(last) ?? []
  const prefix = numbers ? tag.slice(0, tag.lastIndexOf(numbers + preRelease)) : ''
  return { prefix, numbers: numbers?.split(/\D/).map(Number) ?? [], preRelease }
}

export function isStable(tag: string): boolean {
  const { numbers, preRelease } = parseTag(tag)
  return numbers.length > 0 && preRelease === ''
}

/** Of the tags that `v*` matches, those of other packages: `vscode-v9.0.0` or `vue-kit@3.0.0` beside `v1.2.0`. */
export function otherPackagesTags(tags: string[]): string[] {
  const numbered = tags.filter((tag) => parseTag(tag).numbers.length > 0)
  const others = numbered.filter(
    (tag) => !/^v(?:er|ersions?|\d[\d.x]*)?[-._/]?v?$/.test(parseTag(tag).prefix),
  )
  return others.length < numbered.length ? others : []
}

const naturally = new Intl.Collator('en', { numeric: true }).compare

/** Oldest first: a pre-release comes before its release, and a tag with no number before all others. */
export function compareTags(a: string, b: string): number {
  const [first, second] = [parseTag(a), parseTag(b)]
  const numberAt = ({ numbers }: ParsedTag, place: number): number => numbers[place] ?? (place ? 0 : -1)
  for (let place = 0; place < Math.max(first.numbers.length, second.numbers.length); place++) {
    const difference = numberAt(first, place) - numberAt(second, place)
    if (difference !== 0) return difference
  }
  return (
    Number(first.preRelease === '') - Number(second.preRelease === '') ||
    naturally(first.preRelease, second.preRelease) ||
    naturally(a, b)
  )
}

/** Oldest first, and `HEAD`, which has no tag, last. */
export function compareVersions(a: { tag?: string }, b: { tag?: string }): number {
  return a.tag && b.tag ? compareTags(a.tag, b.tag) : Number(!a.tag) - Number(!b.tag)
}

/** A tag as one segment of a URL that needs no escaping on any host. */
export function folderOf(tag: string): string {
  return tag.replace(/[^\w.-]+/g, '-').replace(/^[-.]+(?=.)/, '')
}
