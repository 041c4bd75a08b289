import { inflateSync } from 'node:zlib'
import { Problem } from '../../core/project/problem.ts'

export const MAX_INVENTORY_BYTES = 64 * 1024 * 1024
/** No real line comes near this, and the pattern below would be slow on a much longer one. */
const MAX_LINE_BYTES = 2048
const NEWLINE = 10

export interface InventoryItem {
  name: string
  /** With its domain: `py:class`. */
  role: string
  uri: string
  label?: string
}

/** It stays as bytes and is searched in place: as objects, its lines would take many times the memory. */
export interface Inventory {
  named(name: string): InventoryItem[]
  items(): Iterable<InventoryItem>
}

export const tooLarge = (): Problem =>
  new Problem(
    `it is larger than ${MAX_INVENTORY_BYTES / 1024 / 1024} MB unpacked`,
    'give "file" a smaller inventory, or link by URL',
  )

const damaged = (cause: string): Problem =>
  new Problem(cause, 'get a whole copy of the objects.inv of that site')

function unpack(bytes: Buffer): Buffer {
  const start = bytes.toString('latin1', 0, 4096)
  const version = /^# Sphinx inventory version (\d+)/.exec(start)?.[1]
  if (!version)
    throw new Problem(
      'it is not a Sphinx inventory',
      '"url" is the folder that holds objects.inv, and "file" a copy of that file',
    )
  if (version !== '2')
    throw new Problem(
      `it is a Sphinx inventory of version ${version}`,
      'only version 2 can be read; link by URL',
    )
  const header = /^(?:[^\n]*\n){4}/.exec(start)?.[0]
  if (!header) throw damaged('it is truncated')
  try {
    return inflateSync(bytes.subarray(header.length), { maxOutputLength: MAX_INVENTORY_BYTES })
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge()
    throw damaged(code === 'Z_BUF_ERROR' ? 'it is truncated' : 'it is damaged')
  }
}

/** A name may hold spaces, and a URI may be empty. */
const LINE = /^(.*?\S)\s+([^\s:]+:\S+)\s+-?\d+\s(\S*)(?:\s+(.*))?$/s

function parseLine(line: string): InventoryItem | undefined {
  const [, name, role = '', uri = '', label = '-'] = LINE.exec(line.trimEnd()) ?? []
  if (name === undefined) return undefined
  return { name, role, uri: uri.replace(/\$$/, () => name), ...(label !== '-' && { label }) }
}

/** Reads an objects.inv, or throws a `Problem` whose message follows the name of that file. */
export function readInventory(bytes: Buffer): Inventory {
  const text = unpack(bytes)
  function lineEnd(start: number): number {
    const end = text.indexOf(NEWLINE, start)
    return end < 0 ? text.length : end
  }
  function itemAt(start: number): InventoryItem | undefined {
    const end = lineEnd(start)
    return end - start > MAX_LINE_BYTES ? undefined : parseLine(text.toString('utf8', start, end))
  }

  return {
    named(name) {
      const byRole = new Map<string, InventoryItem>()
      const sought = Buffer.from(`\n${name} `)
      for (let start = 0; start >= 0; start = text.indexOf(sought, start) + 1 || -1) {
        const item = itemAt(start)
        if (item?.name === name && !byRole.has(item.role)) byRole.set(item.role, item)
      }
      return [...byRole.values()]
    },
    *items() {
      for (let start = 0; start < text.length; start = lineEnd(start) + 1) {
        while (text[start] === NEWLINE) start++
        const item = itemAt(start)
        if (item) yield item
      }
    },
  }
}
