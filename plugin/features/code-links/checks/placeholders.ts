const STAND_IN =
  /^(?:foo|bar|baz|x{2,}|xyz|etc|(?:my|your|some|any|other)(?:[-_A-Z].*|thing)|(?:My|Your|Some)[A-Z].*)$/

/** Whether a name stands for any name, as `foo`, `someFunction` and `your-command` do. */
export const isStandIn = (name: string): boolean => STAND_IN.test(name)

/** Whether a word of a command is meant as it is typed, unlike `<file>`, `$VAR`, `FILE`, `...` and `option`. */
export function isLiteral(word: string): boolean {
  const name = word.replace(/^-+/, '')
  return (
    /^[\p{L}\d][\p{L}\d:_-]*$/u.test(name) &&
    !/^[A-Z][A-Z\d_-]+$/.test(name) &&
    !/^(?:(?:sub-?)?commands?|cmd|(?:options?|flags?|args?|arguments?|value|key)(?:-name|\d)?)$/.test(name) &&
    !isStandIn(name)
  )
}
