// Follows the timers and promises that examples leave behind, to wait for them and to know whose they are.
// AsyncLocalStorage would add fields to every promise, and they would show in the values that examples compare.
import { promiseHooks } from 'node:v8'
import type { StepLine } from '../protocol.ts'
import { allSteps, request, send } from './channel.ts'

/** How long a server, a socket or an interval is given to end by itself. */
const GRACE_MS = 300
const POLL_MS = 10
// An example may put fake ones in their place.
const { setInterval: repeat, clearInterval: stopRepeating, setImmediate: nextTurn } = globalThis
const now = performance.now.bind(performance)

interface Timer {
  handle: NodeJS.Timeout & { _destroyed?: boolean }
  owner: StepLine
  delay: number
  due: number
  repeats: boolean
}

let timers: Timer[] = []
let current: StepLine = { step: allSteps[0]!.index, line: 0 }
let reached = current
let isWaiting = false
const owners = new WeakMap<object, StepLine>()

promiseHooks.createHook({
  init: (promise) => void owners.set(promise, current),
  before: (promise) => void (current = owners.get(promise) ?? current),
})

for (const name of ['setTimeout', 'setInterval'] as const) {
  const followed = new Proxy(globalThis[name], {
    apply(start, _, [callback, delay, ...rest]: unknown[]) {
      if (typeof callback !== 'function') return Reflect.apply(start, undefined, [callback])
      const owner = current
      function resume(this: unknown, ...given: unknown[]): void {
        if (isWaiting && owner !== reached) moveTo(owner)
        current = owner
        Reflect.apply(callback as () => void, this, given)
      }
      const handle = Reflect.apply(start, undefined, [resume, delay, ...rest]) as Timer['handle']
      const wait = Number(delay) || 0
      timers.push({ handle, owner, delay: wait, due: now() + wait, repeats: name === 'setInterval' })
      return handle
    },
  })
  Object.assign(globalThis, { [name]: followed })
}

/** The statement that is running, or that started what is running. */
export const currentPlace = (): StepLine => current
/** The last statement that began. */
export const reachedPlace = (): StepLine => reached
export const ownerOf = (promise: object): StepLine => owners.get(promise) ?? current

/** Makes `place` the owner of the work that starts from now on. */
export const enter = (place: StepLine): void => void (current = place)

export function moveTo(place: StepLine): void {
  current = reached = place
  send({ type: 'at', step: place.step, line: place.line })
}

/**
 * Lets unhandled rejections and the callbacks of file operations happen before the next example starts.
 * Nothing else would tell whose those callbacks are.
 */
export async function flush(): Promise<void> {
  const end = now() + GRACE_MS
  do await new Promise((resolve) => nextTurn(resolve))
  while (now() < end && process.getActiveResourcesInfo().some((name) => name.startsWith('FSReq')))
}

/** Calls `listener` if nothing is left that could ever run. Returns a function that cancels this. */
export function onIdle(listener: () => void): () => void {
  // Node exits after this event unless the loop has something new to do.
  const wake = (): void => void nextTurn(listener)
  process.once('beforeExit', wake)
  return () => void process.off('beforeExit', wake)
}

function isBusy(patientWith: number | undefined): boolean {
  timers = timers.filter(({ handle }) => !handle._destroyed)
  const live = timers.filter(({ handle }) => handle.hasRef())
  const resources = process.getActiveResourcesInfo()
  return (
    live.some(
      ({ delay, repeats, owner, due }) =>
        delay < request.timeout * 1000 && (!repeats || owner.step === patientWith || now() < due + GRACE_MS),
    ) ||
    resources.filter((name) => name === 'Timeout').length > live.length ||
    resources.some((name) => /Req|Immediate/.test(name))
  )
}

/**
 * Waits for the work that will end by itself. An interval gets its first tick, unless the step `patientWith`
 * started it: that one is waited for until it is cleared.
 */
export async function settle(patientWith?: number): Promise<void> {
  isWaiting = true
  isBusy(patientWith)
  // If the time runs out, this is the likeliest cause.
  const cause = timers.findLast(({ handle }) => handle.hasRef())
  if (cause) moveTo(cause.owner)
  await new Promise<void>((resolve) => {
    let busyAt = now()
    const poll = repeat(() => {
      if (isBusy(patientWith)) busyAt = now()
      else if (now() - busyAt > GRACE_MS) finish()
    }, POLL_MS).unref()
    const cancel = onIdle(finish)
    function finish(): void {
      stopRepeating(poll)
      cancel()
      resolve()
    }
  })
  isWaiting = false
}
