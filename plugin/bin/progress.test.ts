import { afterEach, expect, test, vi } from 'vitest'
import { startProgress } from './progress.ts'

function capture(terminal: { isTTY?: boolean; columns?: number } = {}) {
  const writes: string[] = []
  const progress = startProgress({ ...terminal, write: (text) => writes.push(String(text)) > 0 })
  return { progress, writes }
}

afterEach(() => vi.unstubAllEnvs())

test('outside a terminal, steps are plain lines and counts are printed by the quarter', () => {
  const { progress, writes } = capture()
  progress.step('v1', 'installing')
  for (let done = 0; done <= 100; done++) progress.count('pages', done, 100)
  progress.count('nothing', 0, 0)
  progress.stop()
  expect(writes.join('')).toBe(
    'v1: installing\npages: 25/100\npages: 50/100\npages: 75/100\npages: 100/100\n',
  )
})

test('a terminal keeps lasting lines above the tasks, and is left clean', () => {
  vi.stubEnv('TERM', 'xterm')
  const { progress, writes } = capture({ isTTY: true, columns: 12 })
  progress.step('v1', 'installing')
  progress.log('v0: kept')
  progress.stop()
  expect(writes).toEqual(['⠋ v1: insta\n', '\x1b[1F\x1b[Jv0: kept\n⠋ v1: insta\n', '\x1b[1F\x1b[J'])
})
