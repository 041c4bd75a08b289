// The block tags of TSDoc, TypeDoc and JSDoc, in lower case, by what a comment reader does with them.

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/))

export const HIDING_TAGS = words('internal hidden ignore private')

export const STABILITY_TAGS = words('alpha beta experimental')

/** They make a comment the file's. */
export const FILE_TAGS = words('module packagedocumentation file fileoverview overview')

/** They take no text, so the text after one goes on with the description. */
export const MODIFIER_TAGS = words(`
  abstract async disablegroups eventproperty expand final generator global hidecategories hideconstructor
  hidegroups inline inner instance nocollapse nosideeffects overload override package packagedocumentation
  primaryexport protected public readonly reexport sealed showcategories showgroups static usedeclaredtype virtual`)

/** They repeat what the declaration says, as `@constant {number} LIMIT` does, and may go on to describe it. */
export const DECLARING_TAGS = words(`
  class const constant constructor constructs enum func function interface member method mixin namespace var`)

/** Their first line is for other tools. */
export const TOOL_TAGS = words(`
  alias augments borrows document expandtype export exports extends external host implements inlinetype kind
  label lends memberof mergemodulewith name preventexpand preventinline satisfies sortstrategy suppress this
  variation`)

/** None of their text is for the readers of an entry. */
export const UNSHOWN_TAGS = words(
  'privateremarks categorydescription groupdescription import license preserve',
)

const TEXT_TAGS = words(`
  access api arg argument author callback category classdesc copyright decorator default defaultvalue deprecated
  desc description emits event example exception fires group inheritdoc listens mixes param prop property remark
  remarks requires return returns see since summary template throw throws todo tutorial type typedef typeparam
  version yield yields`)

/** Such as `@ts-ignore` and `@__PURE__`. */
export const isPragma = (tag: string): boolean => /^(?:jsx|ts-|eslint|_)/.test(tag)

const KNOWN = [
  ...[HIDING_TAGS, STABILITY_TAGS, FILE_TAGS, MODIFIER_TAGS],
  ...[DECLARING_TAGS, TOOL_TAGS, UNSHOWN_TAGS, TEXT_TAGS],
]

export const isKnownTag = (tag: string): boolean => isPragma(tag) || KNOWN.some((tags) => tags.has(tag))

/** Tags that are also at-rules of style sheets, which a sentence may mention. */
export const AT_RULES = words('import property namespace function mixin document')
