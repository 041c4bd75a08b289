const OWN_FLAGS = /\s(?:doctest(?:=[\w.-]+)?|config(?:=[^\s{]+)?|typecheck|no-links|no-check)(?=[\s{[]|$)/g

/** The language of a fence, and the words after it. Titles and line ranges are VitePress's. */
export function readFenceInfo(info: string): { language: string; flags: string[] } {
  const [first = '', ...flags] = info
    .replace(/\[.*\]|\{[^}]*\}/g, ' ')
    .trim()
    .split(/\s+/)
  return { language: first.replace(/[:=].*/, '').toLowerCase(), flags }
}

/** VitePress would take the digits and hyphens in Lockstep's flags for lines to highlight. */
export const withoutOwnFlags = (info: string): string => info.replace(OWN_FLAGS, '')
