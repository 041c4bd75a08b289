import { readers } from '../readers.ts'
import { MEMBER_ORDERS } from '../selection.ts'
import type { DirectiveCall, OptionsOf, OptionSpecs } from '../../../core/directives/directive.ts'

/** The options that choose among the exports of a module or the members of a symbol. */
export const selectionOptions = {
  members: {
    type: 'flag-or-string',
    value: 'A, B',
    help: 'Shows members, which is the default. With names, shows only those.',
  },
  'exclude-members': {
    type: 'list',
    value: 'A, B',
    help: 'Leaves these out. `Class.member` reaches deeper.',
  },
  'undoc-members': { type: 'flag', help: 'Shows members that have no comment, which is the default.' },
  'no-undoc-members': { type: 'flag', help: 'Leaves out members that have no comment.' },
  'private-members': { type: 'flag', help: 'Also shows `private`, `#name`, `@internal` and `@hidden` ones.' },
  'internal-members': { type: 'flag', help: 'Also shows `@internal` ones, but nothing private.' },
  'inherited-members': { type: 'flag', help: 'Shows inherited members in full, not as a line of links.' },
  'special-members': {
    type: 'flag-or-string',
    value: 'A, B',
    help: "Also shows Python's special methods, such as `__iter__`. With names, only those.",
  },
  'imported-members': {
    type: 'flag',
    help: 'Also shows the classes and functions that a Python module imports.',
  },
  'ignore-module-all': { type: 'flag', help: 'Reads a Python module as if it had no `__all__`.' },
  mock: {
    type: 'list',
    value: 'A, B',
    help: 'Python packages to stand in for, so that they need not be installed.',
  },
  language: {
    type: 'string',
    choices: readers.flatMap(({ languages }) => languages),
    help: 'Decides what a name means if two languages have it. Without it, JavaScript and TypeScript come first.',
  },
  kinds: { type: 'list', value: 'KIND, KIND', help: 'Selects by kind, such as `class, function`.' },
  category: { type: 'list', value: 'NAME', help: 'Selects by `@category` or `@group`.' },
  subject: {
    type: 'string',
    value: 'NAME',
    help: 'Selects the exports that `lockstep apidoc --pages subject` puts on the page of this name.',
  },
  names: {
    type: 'list',
    value: 'A-F',
    help: 'Selects by initial letters. Either end may be longer or left open: `-f`, `g-par`, `pas-`.',
  },
  'member-order': {
    type: 'string',
    choices: MEMBER_ORDERS,
    help: 'By kind and then by name, which is the default; by name; or as in the source.',
  },
} as const satisfies OptionSpecs

export const apiOptions = {
  ...selectionOptions,
  'no-members': { type: 'flag', help: 'Shows no members.' },
  'show-inheritance': { type: 'flag', help: 'Shows bases and known subtypes, which is the default.' },
  'no-show-inheritance': {
    type: 'flag',
    help: 'Leaves out bases, known subtypes and links to inherited members.',
  },
  'typedoc-anchors': {
    type: 'flag-or-string',
    value: 'PREFIX',
    help: 'Adds the anchors that typedoc-plugin-markdown gave, such as `#next` and `#parameters`. A value is its `anchorPrefix`.',
  },
  'no-index': { type: 'flag', help: 'Shows the entries without making them link targets.' },
} as const satisfies OptionSpecs

export type ApiCall = DirectiveCall<OptionsOf<typeof apiOptions>>
