/** Where the folder of all versions is served. */
export interface Address {
  /** Such as `https://example.com`; empty if only the path is known. */
  origin: string
  /** Starts and ends with a slash. */
  base: string
}

/** Reads `--base`: a path, with or without its slashes, or a whole URL. Anything else is `undefined`. */
export function parseAddress(text: string): Address | undefined {
  const isUrl = /^https?:\/\//i.test(text)
  if (/[?#\\]|^\.\.?(\/|$)/.test(text) || (isUrl ? !URL.canParse(text) : /^\w+:/.test(text))) return undefined
  const url = isUrl ? new URL(text) : new URL(text.replace(/^\/*/, '/'), 'http://host')
  return { origin: isUrl ? url.origin : '', base: `${url.pathname}/`.replace(/\/+/g, '/') }
}

export const baseOf = ({ base }: Address, folder: string): string => `${base}${folder}/`
