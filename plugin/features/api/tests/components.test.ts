import { afterAll, beforeAll, expect, test } from 'vitest'
import { openSite } from '../../../testing/site.ts'
import { compareObjects } from '../../changes/compare-objects.ts'
import { DIAL, FILES } from '../fixtures/components.ts'
import { wordsIn } from '../fixtures/document.ts'

let site, entries
beforeAll(async () => {
  site = await openSite(FILES, {}, { shared: true, mode: 'dev' })
  const pages = [await site.page('index.md'), await site.page('lamp.md')]
  entries = pages.flatMap((page) => page.querySelectorAll('.ls-entry'))
})
afterAll(() => site.close())

const entry = (kind, name) =>
  entries.find(({ attributes }) => attributes['data-name'] === name && attributes['data-kind'] === kind)
const membersOf = (owner) =>
  site
    .objects()
    .filter(({ name }) => name.startsWith(`${owner}.`))
    .map(({ kind, signature, summary }) => `${kind} ${signature ?? ''}${summary ? ` // ${summary}` : ''}`)

test.each(
  Object.entries({
    Dial: [
      'prop isOpen: boolean',
      'prop marks?: Mark[] = []',
      'prop maxValue: number // The most that it shows.',
      'prop modelValue?: number = 1 // Where it stands.',
      "prop size?: DialSize = 'small'",
      "prop tone?: Tone = 'low' // How it sounds.",
      "event 'hit-end': []",
      'event size: []',
      'event turn: [value: number, byKey?: boolean] // It was turned.',
      "event 'update:isOpen': [value: boolean]",
      "event 'update:modelValue': [value: number]",
      'slot default',
      "slot 'top-label': { value: number } // Stands above it.",
      'property turns: number // How often it was turned.',
      'method reset(to: number = 0): void // Back to the start.',
    ],
    Picker: [
      "prop format?: (item: T) => string = () => ''",
      'prop items: T[]',
      "prop labels?: string[] = ['a']",
      'event pick: [item: T] // One was picked.',
      'slot [name: `cell-${string}`]: { text: string }',
      'slot row: { item: T } // One row.',
      'property current: T | undefined',
    ],
    OldLamp: [
      'prop name: string',
      'prop watts?: number = 40 // How bright.',
      'event blow: [...args: any[]] // It broke.',
      'slot shade: { watts: number }',
      'method off(): void // Turns it off.',
    ],
    Mixed: [
      'prop a?: any',
      'prop modelValue: number',
      "event 'update:modelValue': [value: number]",
      'slot default: { x: number } | { y: string }',
    ],
    Twice: ["prop a?: string = 'x'", 'event tap: [...args: any[]]'],
    Fader: ['prop a?: number'],
    Split: ['prop gap?: number = 3', 'slot end'],
    Either: ["prop as: 'a' | 'button'", 'prop href?: string', 'prop onClick?: () => void'],
    Slider: [
      "prop side?: Side = 'left' // Where it starts.",
      'prop steps?: number',
      'event slide: [to: number] // It slid.',
      'event stop: [...args: any[]]',
      'slot thumb: { at: number } // The handle.',
      'method focus(): void // Takes the focus.',
    ],
    'Tabs.Slider': [
      "prop side?: Side = 'left' // Where it starts.",
      'prop steps?: number',
      'event slide: [to: number] // It slid.',
      'event stop: [...args: any[]]',
      'slot thumb: { at: number } // The handle.',
      'method focus(): void // Takes the focus.',
    ],
  }),
)('%s has its props, events, slots and exposed members', (name, expected) => {
  expect(membersOf(name).sort()).toEqual(expected.toSorted())
})

test('a component has its comment, and its members their details', () => {
  const summaries = Object.fromEntries(site.objects().map(({ name, summary }) => [name, summary]))
  expect(summaries).toMatchObject({
    Dial: 'Turns from low to high.',
    DialSize: 'How large it is.',
    Picker: 'Picks one of many.',
    OldLamp: 'Shines.',
    Slider: 'Slides.',
  })
  expect(wordsIn(entry('variable', 'Dial'))).toMatch(/component.*Props.*Events.*Slots.*Exposed/)
  expect(wordsIn(entry('function', 'Picker'))).toContain('Picker<T extends { id: string }>')
  expect(wordsIn(entry('prop', 'Dial.tone'))).toContain("'low' | 'high'")
  expect(wordsIn(entry('prop', 'Dial.tone'))).not.toContain('Default')
  expect(wordsIn(entry('prop', 'Dial.isOpen'))).toContain('v-model:is-open')
  expect(wordsIn(entry('slot', 'Picker.row'))).toContain('What it shows.')
  expect(wordsIn(entry('prop', 'OldLamp.watts'))).toContain('Mind the fuse.')
  expect(entry('prop', 'Dial.size').querySelector('.ls-signature a').textContent).toBe('DialSize')
  expect(entry('event', 'Dial.hit-end').querySelector('.ls-inline')).not.toBeNull()
  expect(site.diagnostics).toEqual([])
})

test('a component keeps the id that 0.1.0 gave it', async () => {
  expect(await site.html('index.md')).toContain('id="variable-dial-4ut6"')
})

test('tags, props, events and slots link in either spelling', async () => {
  const targets = new Map(site.objects().map(({ url, kind, name }) => [url.split('#')[1], `${kind} ${name}`]))
  const links = (await site.page('guide.md'))
    .querySelectorAll('pre a')
    .map((link) => `${link.textContent} → ${targets.get(link.attributes.href.split('#')[1])}`)
  expect(links).toEqual([
    'Dial → variable Dial',
    'BigKnob → variable Dial',
    'big-knob → variable Dial',
    'max-value → prop Dial.maxValue',
    'maxValue → prop Dial.maxValue',
    'v-model → prop Dial.modelValue',
    'is-open → prop Dial.isOpen',
    'hitEnd → event Dial.hit-end',
    'size → event Dial.size',
    'top-label → slot Dial.top-label',
    'big-knob → variable Dial',
    'OldLamp → variable OldLamp',
    'blow → event OldLamp.blow',
    'shade → slot OldLamp.shade',
    'picker → function Picker',
    'items → prop Picker.items',
    'Any → variable Either',
    'href → prop Either.href',
  ])
  expect(site.objects().find(({ name }) => name === 'Dial.maxValue').usedIn).toHaveLength(1)
})

test('an edit reaches the page, and is judged as a change', async () => {
  const before = site.objects()
  const changed = await site.edit({
    'src/types.ts': FILES['src/types.ts'].replace("'low' | 'high'", "'low' | 'mid'"),
    'src/Dial.vue': DIAL.replace('maxValue: number', 'maxValue?: number; step: number')
      .replace('{ at: number }', '{ at: string }')
      .replace('default: 1', 'default: 2')
      .replace("(event: 'turn', value:", "(event: 'turn', to:")
      .replace('<slot />', '<slot name="end" />'),
  })
  expect(changed).toContain('index.md')
  const changes = compareObjects(before, site.objects()).map(({ name, verdict }) => `${name} ${verdict}`)
  expect(changes).toEqual([
    'Dial.default breaking',
    'Dial.end compatible',
    'Dial.marks unknown',
    'Dial.maxValue compatible',
    'Dial.modelValue breaking',
    'Dial.step breaking',
    'Dial.tone breaking',
  ])
})

test.each([
  ['<template>\n  <div><slot />\n</template>', 'error', 'src/Dial.vue:2', 'missing end tag'],
  [
    '<template><i /></template>\n<script setup>\n\nconst a = ;\n</script>',
    'error',
    'src/Dial.vue:4',
    'Expression expected',
  ],
  [
    `<script setup lang="ts">\nimport type { Gone } from './gone'\ninterface Props extends Partial<Gone> {}\ndefineProps<Props>()\n</script>`,
    'error',
    'src/Dial.vue:3',
    'the type "Gone" in defineProps is not found',
  ],
  ['\n<template lang="pug">\nslot\n</template>', 'warning', 'src/Dial.vue:2', 'its template is in pug'],
  [`<template>\n${'<i>'.repeat(5000)}</template>`, 'error', 'src/Dial.vue:2', 'more than 100 levels deep'],
  [`<!--${' '.repeat(1_000_000)}-->`, 'error', 'src/Dial.vue:1', 'more than 1000000 characters'],
  [
    "<script>\nexport default { mixins: [{ props: ['a'] }] }\n</script>",
    'warning',
    'src/Dial.vue:2',
    'it is a plain object',
  ],
  [null, 'error', 'src/index.ts:3', "cannot find the component './Dial.vue'"],
])('a component that cannot be read says where and why: %#', async (text, severity, place, message) => {
  const notices = async () => (await site.html()).split('could not be read in full').length - 1
  // In a module, as release 0.1.0 built it: the page and the log say so, and nothing fails.
  await site.edit({ 'src/Dial.vue': text, 'docs/dial.md': '' })
  expect(site.diagnostics).toEqual([])
  expect(await notices()).toBe(1)
  expect(site.log.filter((line) => line.includes(`${place}: `)).at(-1)).toContain(message)
  if (text === null) return

  await site.edit({ 'docs/dial.md': '::: autodoc src/Dial.vue\n:no-index:\n:::\n' })
  const [found, ...more] = site.diagnostics
  expect(more).toEqual([])
  expect(found).toMatchObject({
    severity,
    message: expect.stringContaining(message),
    hint: expect.any(String),
  })
  expect(`${found.file}:${found.line}`).toBe(place)
  expect(site.codes).toEqual(['unreadable-component'])
  expect(membersOf('Slider')).not.toEqual([])
})

test('a site may ask to fail for a component of a module', async () => {
  const strict = await openSite(
    {
      'src/index.ts': "export { default as Dial } from './Dial.vue'",
      'docs/index.md': '::: automodule src/index.ts\n:::\n',
    },
    { diagnostics: { 'unreadable-component': 'error' } },
  )
  expect(strict.diagnostics).toMatchObject([{ severity: 'error', file: 'src/index.ts', line: 1 }])
})
