// A URL may hold a password or a token. Only a request to its own server may carry them.

/**
 * The `user:password@` of a URL. A password may be pasted in with its `/`, `?` or `#` unescaped, so after a
 * colon that starts no port, it runs up to the `@`.
 */
const USER_INFO = /(?<=\w:\/\/)(?:[^\s/?#]*@|[^\s/?#:@[]*:(?!\d+(?![\w@]))[^\s@]*@(?:[^\s/?#]*@)?)/g
const SECRET_PARAMETER = /(?<=[?&])(?:[\w-]*(?:token|password|secret|signature)|api[_-]?key|sig)=[^\s&#"']*/gi

/** For a message: `https://me:pw@host/?token=1` becomes `https://***@host/?token=***`. */
export function maskCredentials(text: string): string {
  return text
    .replace(USER_INFO, (user) => (user === 'git@' ? user : '***@'))
    .replace(/:\/\/\S+/g, (url) => url.replace(SECRET_PARAMETER, (found) => found.replace(/=.*/, '=***')))
}

/** A URL with no `user:password@`. */
export const withoutUserInfo = (url: string): string =>
  url.replace(/^((?:[\w+]+:)?\/\/)[^/?#]*@/, '$1').replace(USER_INFO, '')

/** For a link: `https://me:pw@host/?token=1` becomes `https://host/`. The URL may be a template. */
export function withoutCredentials(url: string): string {
  const bare = withoutUserInfo(url)
  const kept = bare.replace(SECRET_PARAMETER, '')
  return kept === bare ? bare : kept.replace(/(?<=[?&])&+/g, '').replace(/[?&](?=#|$)/, '')
}

/** The `Authorization` header that stands for the `user:password@` of a URL, if it has one. */
export function basicAuthorization(url: string): string | undefined {
  const written = (/^\w+:\/\/([^/?#]*@)/.exec(url)?.[1] ?? url.match(USER_INFO)?.[0])?.slice(0, -1)
  if (!written) return undefined
  const pair = Buffer.from(written.includes(':') ? written : `${written}:`).toString('latin1')
  const bytes = pair.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
  return `Basic ${Buffer.from(bytes, 'latin1').toString('base64')}`
}
