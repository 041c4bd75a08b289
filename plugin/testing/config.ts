// Reads the entries that `autoconfig` made out of a page.
import type { HTMLElement } from 'node-html-parser'

export const autoconfig = (target: string, ...lines: string[]): string =>
  [`::: autoconfig ${target}`, ...lines, ':::', '', ''].join('\n')

/** Option name → its fields by label, with all of its text as `text`. */
export function optionsOn(page: HTMLElement): Record<string, Record<string, string>> {
  const words = (element: HTMLElement | null): string => element!.textContent.replace(/\s+/g, ' ').trim()
  return Object.fromEntries(
    page.querySelectorAll('.ls-entry[data-kind="config"]').map((entry) => {
      const fields = entry
        .querySelectorAll('.ls-field')
        .map((field) => [
          words(field.querySelector('.ls-label')),
          words(field.querySelector('.ls-field-body')),
        ])
      return [entry.getAttribute('data-name'), { ...Object.fromEntries(fields), text: words(entry) }]
    }),
  )
}

/** `key → id` for each link in a page's code. */
export const codeLinksOn = (page: HTMLElement): string[] =>
  page
    .querySelectorAll('pre a')
    .map((link) => `${link.textContent} → ${link.getAttribute('href')!.split('#')[1]}`)
