// What Lockstep adds to a site, on made-up content.
import type { Files } from '../../plugin/testing/project.ts'
import { coldBuild, emptySite } from './contenders.ts'
import { timeRatio, type Bench, type Part } from './part.ts'
import { lockstepSite, plainSite } from './sites.ts'

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index))
const pages = (count: number, body: (index: number) => string): Files =>
  Object.fromEntries(
    times(count, (index) => [`docs/page-${index}.md`, `# Page ${index}\n\n${body(index)}\n`]),
  )

export function commands({ home }: Bench): Part {
  const site = (name: string, body: string) =>
    coldBuild(() =>
      lockstepSite(
        home,
        name,
        pages(10, () => body),
      ),
    )
  return {
    contenders: {
      some: site('sleeps', '::: program-output sleep 0.25\n:::\n\n'.repeat(4)),
      none: site('no-sleeps', ''),
    },
    rows: {
      time: {
        work: '40 commands: added time ÷ their sum',
        of: ['some', 'none'],
        value: (some, none) => (some.seconds - none.seconds) / 10,
        target: 0.5,
      },
    },
  }
}

export function unused({ home }: Bench): Part {
  const section = (index: number) =>
    `## Part ${index}\n\nSome *text* with a [link](./page-0.md#part-0).\n\n- one\n- two\n\n::: tip\nA tip.\n:::\n\n\`\`\`ts\nconst value = compute(${index})\n\`\`\`\n`
  const files = pages(100, () => times(4, section).join('\n'))
  return {
    contenders: {
      plugin: coldBuild(() => lockstepSite(home, 'unused', files)),
      plain: coldBuild(() => plainSite(home, 'unused-plain', files)),
    },
    rows: {
      time: {
        work: '100 pages, no directive ÷ no plugin',
        of: ['plugin', 'plain'],
        value: timeRatio,
        target: 1.05,
      },
    },
  }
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

export function growth({ home }: Bench): Part {
  const part: Part = { contenders: { empty: emptySite(home) }, rows: {} }
  const options = "{ modules: { 'my-lib': 'src/index.ts' } }"
  for (const [name, filesOf] of Object.entries(GROWTH)) {
    for (const size of [1, 10])
      part.contenders[`${name}-${size}`] = coldBuild(() =>
        lockstepSite(home, `${name}-${size}`, filesOf(size), options),
      )
    for (const [what, field] of Object.entries({ time: 'seconds', memory: 'megabytes' })) {
      part.rows[`${name}-${what}`] = {
        work: `10 × the ${name}: added ${what}`,
        of: ['empty', `${name}-1`, `${name}-10`],
        value: (empty, small, large) => (large[field] - empty[field]) / (small[field] - empty[field]),
        target: 12,
      }
    }
  }
  return part
}
