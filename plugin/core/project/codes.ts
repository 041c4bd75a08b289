// Sites name these codes in their config, so a code is never renamed. The manual's page of codes is made from this file.

/** Code → when it is given, as a sentence of Markdown. In the order of the alphabet. */
export const CODES = {
  'ambiguous-csv': 'A `csv-table` had to guess its separator or its header row.',
  apidoc: 'The pages that `.vitepress/apidoc.json` asks for cannot be written.',
  'broken-comment-link': 'A `{@link}` in a doc comment names nothing, or several things.',
  'broken-comment-tag':
    'An `{@inheritDoc}`, `{@include}` or `{@value}` in a doc comment names something that does not exist.',
  'broken-include':
    'An `@include` or a `<<<` snippet names a file, region or lines that do not exist, or includes itself.',
  'broken-link': 'A `{@link}` in a page names nothing, or several things.',
  'changed-by-plugin':
    'VitePress was about to show a directive or an example other than the one that Lockstep read, since another plugin rewrote the page. It always stops a build.',
  'changes-gap': 'Something could not be read in the release that `::: changes` compares with.',
  'code-links-failed':
    'The names in code fences could not be linked, usually because the compiler could not start.',
  'config-name-clash': 'Two configs have an option of one name, and no `:name:` tells them apart.',
  'dead-fragment': 'A Markdown link leads to a page that has no such `#fragment`.',
  'dead-link':
    'A Markdown link leads to no page. Only `lockstep check` reports it: in a build VitePress does, by its own `ignoreDeadLinks`.',
  'directive-left-as-text':
    'A directive is not run, because it is inside an HTML block or in the content of a dynamic route.',
  'doubtful-claim':
    'A comment in an example looks like a claim, but is not checked, or is false and may be only prose.',
  'empty-excerpt': 'A `literalinclude` shows no lines.',
  'empty-module': 'An `automodule` names a module that exports nothing.',
  'example-not-run':
    'An example cannot be run at all: its language cannot be tested, or what runs it cannot start.',
  'failed-example': 'An example throws, has a type error, or gives another result than it claims.',
  'inventory-unavailable':
    "Another site's inventory cannot be fetched or read, or gives an address that cannot be used.",
  'missing-image': 'A doc comment shows an image that does not exist.',
  'missing-toctree-page': 'A `toctree` lists a page that does not exist.',
  'misspelt-fence-flag':
    'A word after the language of a fence is almost `doctest` or `typecheck`, so the fence is not tested.',
  'other-error': 'An error outside any directive that has no code of its own.',
  'other-warning': 'A warning outside any directive that has no code of its own.',
  'page-in-the-way': 'A page with no directive, such as one that TypeDoc wrote, has the path of an API page.',
  'silent-bin':
    "One of the project's commands prints nothing when it is started through a link, as it will be once installed.",
  'unexpected-exit-status':
    'A command ends with another status than its `:returncode:`, which is 0 by default.',
  'unknown-choice': 'A shell fence gives an option or an argument a value that is not among its choices.',
  'unknown-command': 'A shell fence names a subcommand that the program does not have.',
  'unknown-config-key': 'A fence marked `config` has a key that is no option.',
  'unknown-directive': 'A `:::` block has almost the name of a directive.',
  'unknown-export': 'A fence imports a name that a documented module does not export.',
  'unknown-flag': 'A shell fence gives a program an option that it does not have.',
  'unknown-parameter': 'A `@param` tag names no parameter of its function.',
  'unmatched-glob': 'A glob in a `toctree` or in `:inputs:` matches nothing.',
  'unmatched-selection': 'A name in `:category:` or `:exclude-members:` matches nothing.',
  'unread-config-fence': 'A fence marked `config` has a syntax error, or does not say which config it is.',
  'unreadable-component':
    'A Vue component cannot be read in full: its file is missing or does not parse, or a type or a template in it cannot be read. For a component that a module exports, it is only logged unless the site gives this code a level.',
  'unreadable-page': 'VitePress cannot parse a page or its front matter.',
  'unresolved-import':
    'A module imports or re-exports something that cannot be found, so its reference is incomplete.',
  'update-failed': '`lockstep check --update` cannot write to a file.',
  'wrong-config-value': 'A fence marked `config` gives an option a value that it does not take.',
  'wrong-default': 'A comment or a schema states another default than the object that `:defaults:` names.',
  'wrong-encoding': 'A file is not in the encoding that it is read in, so some of its text is garbled.',
}

/** The code that a directive's diagnostics have unless they are given one. */
export type DirectiveCode = string & { readonly ofDirective: true }

export type DiagnosticCode = keyof typeof CODES | DirectiveCode

/** Errors and warnings differ, so that turning off a directive's warnings does not hide its failures. */
export const directiveCode = (name: string, severity: 'error' | 'warning'): DiagnosticCode =>
  (severity === 'error' ? name : `${name}-warning`) as DirectiveCode
