// The rows under a parameter whose type has no entry.
import { expect, test } from 'vitest'
import { directive, document } from '../fixtures/document.ts'

test('a row keeps its type and its tags, and a callback its parameters', async () => {
  const { text } = await document(`
interface Options {
  /** How deep.
   * @deprecated Use depth.
   * @example
   * walk({ levels: 2 }) */
  levels?: number
  /** Hears of it. */
  report(file: string): void
  /** @internal */
  secret: 1
  limits: { /** The most. */ files: number }
}
export function walk(options: Options) {}
type Handler<T> = (options: T) => void
export const typed: Handler<Options> = ({ levels = 3 }) => {}
export declare function each(
  /** Called for each row.
   * @param row - The row just read. */
  visit: (row: string) => void,
): void`)
  expect(text('walk')).toContain('options.levels number optional How deep. Deprecated Use depth. Example')
  expect(text('walk')).toContain('walk({ levels: 2 })')
  expect(text('walk')).toContain('options.report (file: string) => void Hears of it.')
  expect(text('walk')).toContain('options.limits.files number The most.')
  expect(text('walk')).not.toContain('secret')
  expect(text('typed')).toContain('options.levels number default 3 How deep.')
  expect(text('each')).toContain('Called for each row. Parameters row The row just read.')
})

test("React's wrappers show the props as a plain function does", async () => {
  const { text } = await document({
    'src/index.ts': `import { forwardRef, memo, type FC } from 'react'
interface Props { /** What it says. */ label: string; /** How big. */ size?: number }
export const Forwarded = forwardRef<unknown, Props>(({ size = 2 }, ref) => null)
export const Kept = memo((props: Props) => null)
export const Typed: FC<Props> = () => null`,
  })
  for (const name of ['Forwarded', 'Kept', 'Typed']) {
    expect(text(name)).toMatch(/props\.label string What it says\. props\.size number \S+ ?\d? How big\./)
    expect(text(name)).not.toMatch(/props\.key|displayName|Deprecated/)
  }
  expect(text('Forwarded')).toContain('props.size number default 2')
})

test('a type that has an entry anywhere in the site is linked, and not repeated', async () => {
  const files = {
    'src/options.ts': 'export interface Options { /** Where it runs. */ platform: string }',
    'src/config.ts':
      "import type { Options } from './options'\nexport function define(options: Partial<Options>) {}",
    'src/index.ts': "export type { Options } from './options'",
  }
  const modules = { 'my-lib': 'src/index.ts', 'my-lib/config': 'src/config.ts' }
  const config = directive('automodule my-lib/config')
  const both = await document(files, config + directive('automodule my-lib'), { modules })
  expect(both.text('define')).not.toContain('platform')
  expect(both.linksOf('define')).toContain('Options')
  const alone = await document(files, config, { modules })
  expect(alone.text('define')).toContain('options.platform string optional Where it runs.')
})
