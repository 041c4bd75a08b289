// The parts that only Windows uses, as far as they can be run elsewhere.
import { writeSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { pathVariable } from './environment.ts'
import { characterVariables, launcherScript } from './launchers.ts'
import { fileChannel } from './output-channel.ts'
import { withTempFolder } from './temp-folder.ts'

test('a launcher quotes spaces, parentheses and percent signs', () => {
  const command = ['C:\\Program Files (x86)\\node.exe', 'file:///C:/my%20docs/cli.ts']
  expect(launcherScript(command, 'win32', { A: 'C:\\100% & more' }).split('\r\n')).toEqual([
    '@setlocal',
    '@set "A=C:\\100%% & more"',
    '@"C:\\Program Files (x86)\\node.exe" "file:///C:/my%%20docs/cli.ts" %*',
    '',
  ])
})

test('a launcher is ASCII, which every code page reads alike, and its variables give back the rest', () => {
  const launch = { command: ['C:\\Users\\José\\node.exe', 'C:\\文書 100%é\\😀.js'], env: { A: 'D:\\Ünal' } }
  const script = launcherScript(launch.command, 'win32', launch.env)
  expect(script).toMatch(/^[ -~\r\n]+$/)
  const variables = characterVariables(launch)
  const expanded = script.replace(/%(\w*)%/g, (_, name) => (name ? variables[name] : '%'))
  expect(expanded).toBe(`@setlocal\r\n@set "A=${launch.env.A}"\r\n@"${launch.command.join('" "')}" %*\r\n`)
})

test('the search path keeps its spelling', () => {
  expect([pathVariable({ Path: '' }, 'win32'), pathVariable({ Path: '' }, 'linux')]).toEqual(['Path', 'PATH'])
})

test('a file carries output in place of a pipe', async () => {
  const chunks = []
  await withTempFolder(async (folder) => {
    const channel = fileChannel(path.join(folder, 'output'), (chunk) => chunks.push(chunk) > 0)
    writeSync(channel.descriptor, 'one ')
    await expect.poll(() => chunks.length).toBe(1)
    writeSync(channel.descriptor, 'two')
    await channel.close()
  })
  expect(Buffer.concat(chunks).toString()).toBe('one two')
})
