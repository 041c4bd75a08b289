// From the name that a directive gives to the module or the symbols that it means, in whichever language has it.
import type { ApiModule } from '../model.ts'
import { UnknownName, type ApiReader, type Found } from '../reader.ts'
import { readers } from '../readers.ts'
import type { ApiCall } from './options.ts'

const openedOnPage = (): Promise<ApiModule>[] => []

/** The answer of the first reader that knows the name. If none does, the complaint of the likeliest. */
async function askReaders<T>({ options }: ApiCall, ask: (reader: ApiReader) => Promise<T>): Promise<T> {
  const complaints: UnknownName[] = []
  for (const reader of readers) {
    if (options.language && !reader.languages.includes(options.language)) continue
    try {
      return await ask(reader)
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error
      complaints.push(error)
    }
  }
  const [first = complaints[0]!, second] = complaints.filter(({ isLikely }) => isLikely)
  if (!second) throw first
  throw new UnknownName(`${first.message}, and ${second.message}`, `${first.hint}; or ${second.hint}`, true)
}

/** Loads a module, and lets the page's later directives name its exports alone. */
export function openModule(call: ApiCall, name: string): Promise<ApiModule> {
  const module = askReaders(call, (reader) => reader.openModule(call, name))
  call.shared(openedOnPage).push(module)
  return module
}

/** The module of this name, if there is one. */
export async function listedModule(call: ApiCall, name: string): Promise<ApiModule | undefined> {
  const open = (each: string): Promise<ApiModule | undefined> =>
    askReaders(call, (reader) => reader.openModule(call, each)).catch(() => undefined)
  return (call.argument && (await open(`${call.argument}.${name}`))) || open(name)
}

export function findSymbol(call: ApiCall, target: string, moduleName?: string): Promise<Found> {
  const earlier = [...call.shared(openedOnPage)]
  const opened = async (): Promise<ApiModule[]> =>
    (await Promise.allSettled(earlier)).flatMap((result) =>
      result.status === 'fulfilled' ? result.value : [],
    )
  return askReaders(call, (reader) => reader.findSymbol(call, target, { moduleName, opened }))
}
