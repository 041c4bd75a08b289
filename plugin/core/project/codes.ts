// Sites name these codes in their config, so a code is never renamed. The manual's page of codes is made from this file.

/** Code → when it is given, as a sentence of Markdown. In the order of the alphabet. */
export const CODES = {
  apidoc: 'The pages that `.vitepress/apidoc.json` asks for cannot be written.',
  'other-error': 'An error outside any directive that has no code of its own.',
  'other-warning': 'A warning outside any directive that has no code of its own.',
  'page-in-the-way': 'A page with no directive, such as one that TypeDoc wrote, has the path of an API page.',
}

/** The code that a directive's diagnostics have unless they are given one. */
export type DirectiveCode = string & { readonly ofDirective: true }

export type Code = keyof typeof CODES | DirectiveCode

/** Errors and warnings differ, so that turning off a directive's warnings does not hide its failures. */
export const directiveCode = (name: string, severity: 'error' | 'warning'): Code =>
  (severity === 'error' ? name : `${name}-warning`) as DirectiveCode
