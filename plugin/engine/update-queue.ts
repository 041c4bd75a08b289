import path from 'node:path'

export interface UpdateRequest {
  /** The files that changed. */
  files: string[]
  /** The pages to make again, where the others can wait. */
  only?: Set<string>
  onPage?: (done: number, total: number) => void
}

export interface UpdateQueue<Result> {
  add(request: UpdateRequest): Promise<Result>
  /** Waits until no update is running. */
  settled(): Promise<void>
}

/** Runs updates one at a time. Requests that arrive meanwhile share the next. */
export function updateQueue<Result>(run: (request: UpdateRequest) => Promise<Result>): UpdateQueue<Result> {
  let running: Promise<unknown> = Promise.resolve()
  let next: { request: UpdateRequest; result: Promise<Result> } | undefined

  function enqueue(): NonNullable<typeof next> {
    const request: UpdateRequest = { files: [], only: new Set() }
    const result = running.then(() => {
      next = undefined
      return run({ ...request, files: [...new Set(request.files)] })
    })
    running = result.catch(() => {})
    return { request, result }
  }

  return {
    add({ files, only, onPage }) {
      const { request, result } = (next ??= enqueue())
      request.files.push(...files.map((file) => path.normalize(file)))
      request.only = only && request.only && new Set([...request.only, ...only])
      request.onPage ??= onPage
      return result
    },
    async settled() {
      for (let awaited; awaited !== running;) await (awaited = running)
    },
  }
}
