// What Lockstep adds to a site, on made-up content.
import type { Files } from '../../plugin/testing/project.ts'
import { build, inTurn } from './measure.ts'
import { lockstepSite, plainSite } from './sites.ts'
import type { Result } from './targets.ts'

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index))
const pages = (count: number, body: (index: number) => string): Files =>
  Object.fromEntries(
    times(count, (index) => [`docs/page-${index}.md`, `# Page ${index}\n\n${body(index)}\n`]),
  )

export async function commands(rounds: number): Promise<Result[]> {
  const sleeps = pages(10, () => '::: program-output sleep 0.25\n:::\n\n'.repeat(4))
  const [withSleeps, without] = [
    lockstepSite('sleeps', sleeps),
    lockstepSite(
      'no-sleeps',
      pages(10, () => ''),
    ),
  ]
  const { some, none } = await inTurn(rounds, { some: () => build(withSleeps), none: () => build(without) })
  return [
    { work: '40 commands: added time ÷ their sum', value: (some.seconds - none.seconds) / 10, target: 0.5 },
  ]
}

export async function unused(rounds: number): Promise<Result[]> {
  const section = (index: number) =>
    `## Part ${index}\n\nSome *text* with a [link](./page-0.md#part-0).\n\n- one\n- two\n\n::: tip\nA tip.\n:::\n\n\`\`\`ts\nconst value = compute(${index})\n\`\`\`\n`
  const files = pages(100, () => times(4, section).join('\n'))
  const [withPlugin, without] = [lockstepSite('unused', files), plainSite('unused-plain', files)]
  const { plugin, plain } = await inTurn(rounds, {
    plugin: () => build(withPlugin),
    plain: () => build(without),
  })
  return [
    { work: '100 pages, no directive ÷ no plugin', value: plugin.seconds / plain.seconds, target: 1.05 },
  ]
}

const library = (count: number): Files => ({
  'src/index.ts': times(
    count,
    (index) =>
      `/** Does thing ${index}.\n * @param a - A value. */\nexport function thing${index}(a: number): string { return String(a) }`,
  ).join('\n'),
  'docs/api.md': '# API\n\n::: automodule src/index.ts\n:::\n',
})
const fence = (index: number) =>
  `\`\`\`ts\nimport { thing1 } from 'my-lib'\nconst result = thing1(${index})\n\`\`\`\n`

/** Sites of size 1 and 10. Each grows in one way only. */
const GROWTH: Record<string, (size: number) => Files> = {
  symbols: (size) => library(300 * size),
  pages: (size) => ({
    ...library(10),
    ...pages(30 * size, () => '{@link thing1}\n\n::: autofunction thing2\n:no-index:\n:::'),
  }),
  fences: (size) => ({
    ...library(10),
    ...pages(10, (page) => times(15 * size, (index) => fence(page * 1000 + index)).join('\n')),
  }),
}

export async function growth(rounds: number): Promise<Result[]> {
  const results: Result[] = []
  const emptySite = plainSite('empty')
  for (const [name, filesOf] of Object.entries(GROWTH)) {
    const [one, ten] = [1, 10].map((size) =>
      lockstepSite(`${name}-${size}`, filesOf(size), "{ modules: { 'my-lib': 'src/index.ts' } }"),
    )
    console.log(`  (${name})`)
    const { empty, small, large } = await inTurn(rounds, {
      empty: () => build(emptySite),
      small: () => build(one),
      large: () => build(ten),
    })
    const added = (field: string) => (large[field] - empty[field]) / (small[field] - empty[field])
    results.push(
      { work: `10 × the ${name}: added time`, value: added('seconds'), target: 12 },
      { work: `10 × the ${name}: added memory`, value: added('megabytes'), target: 12 },
    )
  }
  return results
}
