// Small readings of help text that several readers share.
import path from 'node:path'
import type { Parameter } from '../model.ts'
import { dedent } from '../../../core/directives/lines.ts'

/** The texts that are not blank, as paragraphs of one. */
export const paragraphs = (...texts: (string | false | undefined)[]): string | undefined =>
  texts.filter((text) => text && text.trim()).join('\n\n') || undefined

/** A line that is indented, in columns, or an item of a list or a table. */
const LAID_OUT = /^(?:\s|[-*+•]\s|\d+[.)]\s|[|>#]|\$\s|```)|[^\s.!?] {2,}\S/

/**
 * Joins the lines that were broken only to fit, and keeps paragraphs and layout. A line counts as full
 * when the next word would have taken it past `width`.
 */
export function unwrap(text: string, width = 0): string {
  const lines = dedent(text.split('\n').map((line) => line.trimEnd()))
  let fenced = false
  return lines
    .map((line, index) => {
      const before = lines[index - 1]
      if (before?.startsWith('```')) fenced = !fenced
      if (before === undefined) return line
      const isFull = before.length + line.split(' ', 1)[0]!.length >= width
      const flows = before && line && isFull && !fenced && !LAID_OUT.test(before) && !LAID_OUT.test(line)
      return (flows ? ' ' : '\n') + line
    })
    .join('')
}

/** One line for each form of a usage text. A line that starts like an argument, or under one, continues the last. */
export function usageForms(text: string): string[] {
  const forms: string[] = []
  let column = 0
  for (const written of text.split('\n')) {
    const line = written
      .trim()
      .replace(/^(?:usage:|or:|or(?= ))\s*/i, '')
      .replace(/^\$ /, '')
    const start = written.trimEnd().length - line.length
    const program = forms[0]?.split(' ', 1)[0] ?? ''
    const isUnderArguments = start > column + program.length && !`${line} `.startsWith(`${program} `)
    if (!line) continue
    if (forms.length > 0 && (isUnderArguments || /^[-[<{(|.]/.test(line)))
      forms[forms.length - 1] += ` ${line}`
    else {
      forms.push(line)
      column = start
    }
  }
  return forms
}

/** The spellings and the value of `-c, --config <file>`. */
export function splitFlags(flags: string): Pick<Parameter, 'names' | 'value'> {
  const valueStart = flags.search(/[<[]/)
  const names = (valueStart < 0 ? flags : flags.slice(0, valueStart)).split(/[\s,|=]+/).filter(Boolean)
  return valueStart < 0 ? { names } : { names, value: flags.slice(valueStart).trim() }
}

/** How an option with this name is typed. */
export const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`)

/** `--log-level` for `--logLevel`, and the other way round, for the parsers that take both. */
export function otherCases(names: string[]): string[] | undefined {
  const others = names
    .filter((name) => name.startsWith('--'))
    .flatMap((name) => {
      const [, negation, word = '', rest] = /^--(no-|)([^.]*)(.*)/s.exec(name)!
      const camel = word.replace(/(?<=[a-z])-([a-z])/g, (_, letter: string) => letter.toUpperCase())
      const kebab = word.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
      return [camel, kebab].map((other) => `--${negation}${other}${rest}`)
    })
    .filter((name) => !names.includes(name))
  return others.length > 0 ? others : undefined
}

/** How a positional argument is written in a usage line. */
export function bracketed(name: string, required?: boolean, repeatable?: boolean): string {
  const inner = repeatable ? `${name}...` : name
  return required ? `<${inner}>` : `[${inner}]`
}

/** Texts under a heading, indented so that their layout is kept. */
export const examplesOf = (examples: string[], title = 'Examples'): string | undefined =>
  examples.length > 0 ? `${title}:\n${examples.join('\n').replace(/^(?=.)/gm, '  ')}` : undefined

/** A name that was only taken from the file gives way to the one that the program calls itself. */
export function programName(
  called: string | undefined,
  { name, file }: { name: string; file?: string },
): string {
  const isFileName = file && path.extname(file) && [path.basename(file), path.parse(file).name].includes(name)
  const isOwnName = called && /^[\w-]+$/.test(called) && !/^[A-Z]+$/.test(called)
  return isFileName && isOwnName ? called : name
}

/** The words that are not empty, on one line. */
export const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ')
