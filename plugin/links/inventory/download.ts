import { messageOf, Problem } from '../../project/problem.ts'
import { MAX_INVENTORY_BYTES, tooLarge } from './read.ts'

const TIMEOUT_SECONDS = 15

/** The bytes at `url`, or why they could not be had. Too many of them are a `Problem`. */
export async function download(
  url: string,
  seconds = TIMEOUT_SECONDS,
): Promise<Buffer | { failure: string }> {
  const signal = AbortSignal.timeout(seconds * 1000)
  try {
    const response = await fetch(url, { signal })
    if (!response.ok) {
      await response.body?.cancel()
      return { failure: `the server answered ${response.status}` }
    }
    const chunks: Uint8Array[] = []
    let size = 0
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > MAX_INVENTORY_BYTES) throw tooLarge()
      chunks.push(chunk)
    }
    return Buffer.concat(chunks)
  } catch (error) {
    if (error instanceof Problem) throw error
    if (signal.aborted) return { failure: `no answer in ${seconds} s` }
    return { failure: messageOf((error as Error).cause ?? error) || messageOf(error) }
  }
}
