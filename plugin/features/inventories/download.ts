import { basicAuthorization, maskCredentials, withoutUserInfo } from '../../core/project/credentials.ts'
import { messageOf, Problem } from '../../core/project/problem.ts'
import { MAX_INVENTORY_BYTES, tooLarge } from './read.ts'

const TIMEOUT_SECONDS = 15
const MOST_REDIRECTS = 20
const PERMANENT = [301, 308]
const REDIRECTS = [...PERMANENT, 302, 303, 307]

export interface Download {
  bytes: Buffer
  /** Where permanent redirects led, if the first answer was one. */
  movedTo?: string
}

/** Credentials go to the server that they were written for, even once it has moved from http to https. */
const isSameServer = (first: URL, url: URL): boolean =>
  url.origin === first.origin || (url.protocol === 'https:' && url.host === first.host)

async function readBody(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > MAX_INVENTORY_BYTES) throw tooLarge()
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** Redirects are followed here, since `fetch` does not tell which were permanent. */
async function follow(written: string, signal: AbortSignal): Promise<Download | { failure: string }> {
  const authorization = basicAuthorization(written)
  const first = new URL(withoutUserInfo(written))
  let url = first
  let movedTo: string | undefined
  let isPermanent = true
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    if (!/^https?:$/.test(url.protocol)) return { failure: 'its address is not http or https' }
    const headers = authorization && isSameServer(first, url) ? { authorization } : undefined
    const response = await fetch(url, { signal, headers, redirect: 'manual' })
    if (response.ok) return { bytes: await readBody(response), movedTo }
    await response.body?.cancel()
    const location = response.headers.get('location')
    if (!location || !REDIRECTS.includes(response.status))
      return { failure: `the server answered ${response.status}` }
    url = new URL(withoutUserInfo(location), url)
    isPermanent &&= PERMANENT.includes(response.status)
    if (isPermanent) movedTo = url.href
  }
  return { failure: 'it redirects without end' }
}

/** The bytes at `url`, or why they could not be had. Too many of them are a `Problem`. */
export async function download(
  url: string,
  seconds = TIMEOUT_SECONDS,
): Promise<Download | { failure: string }> {
  const signal = AbortSignal.timeout(seconds * 1000)
  try {
    return await follow(url, signal)
  } catch (error) {
    if (error instanceof Problem) throw error
    if (signal.aborted) return { failure: `no answer in ${seconds} s` }
    return { failure: maskCredentials(messageOf((error as Error).cause ?? error) || messageOf(error)) }
  }
}
