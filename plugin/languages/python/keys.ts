/** The `language` of a Python object. */
export const PYTHON = 'python'

/** The declaration key of a dotted path. It is also the target that finds the object in another site's inventory. */
export const pythonKey = (path: string): string => `py:obj:${path}`

/** `package.module.Class`. */
export const DOTTED_NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*$/u
