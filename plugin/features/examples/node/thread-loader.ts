// The first code of a thread. It loads every module anew, from sources that the pool has compiled once for all threads.
// It runs with no TypeScript loader, so it may import only Node's own modules.
import Module, { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import vm from 'node:vm'
import { receiveMessageOnPort, workerData } from 'node:worker_threads'
import type { Answer, Questions, ThreadData } from './thread-pool.ts'

const { entry, answers, port, signal, extensions } = workerData as ThreadData
const require = createRequire(entry)
// An example may replace these.
const [{ stringify }, { wait, store }] = [JSON, Atomics]

function ask<Name extends keyof Questions>(name: Name, ...given: Parameters<Questions[Name]>) {
  const question = stringify([name, ...given])
  if (!answers.has(question)) {
    store(signal, 0, 0)
    port.postMessage(question)
    wait(signal, 0, 0)
    answers.set(question, receiveMessageOnPort(port)!.message as Answer)
  }
  const { value, error } = answers.get(question)!
  if (error) throw Object.assign(new Error(error.message), { code: error.code })
  return value as Awaited<ReturnType<Questions[Name]>>
}

Object.assign(Module, {
  _resolveFilename: (name: string, parent?: Module, _?: boolean, options?: { paths?: string[] }) =>
    Module.isBuiltin(name) ? name : ask('requirePath', name, parent?.filename ?? '', options?.paths ?? null),
})
for (const extension of extensions) {
  require.extensions[extension] = (module, file) =>
    (module as unknown as { _compile(code: string, file: string): void })._compile(
      ask('requireSource', file),
      file,
    )
}

function createModule(url: string, format: string): vm.Module {
  const { text, names } = url.startsWith('node:')
    ? { text: undefined, names: undefined }
    : ask('importSource', url, format)
  if (text !== undefined) {
    return new vm.SourceTextModule(text, {
      identifier: url,
      importModuleDynamically: (name: string) => importModule(name, url),
      initializeImportMeta(meta) {
        const filename = url.startsWith('file:') ? fileURLToPath(url) : undefined
        const resolve = (name: string): string => ask('importUrl', name, url).url
        Object.assign(meta, { url, resolve }, filename && { filename, dirname: dirname(filename) })
      },
    })
  }
  const load = () => require(names ? fileURLToPath(url) : url) as Record<string, unknown>
  const exported = names ?? [...new Set(['default', ...Object.keys(load())])]
  const module = new vm.SyntheticModule(exported, () => {
    const whole = load()
    for (const name of exported)
      module.setExport(name, /^(?:default|module\.exports)$/.test(name) ? whole : whole[name])
  })
  return module
}

const modules = new Map<string, vm.Module>()

function moduleFor(name: string, from: string): vm.Module {
  const { url, format } = ask('importUrl', name, from)
  if (!modules.has(url)) modules.set(url, createModule(url, format))
  return modules.get(url)!
}

/** Two imports may share modules, which only one can link at a time. */
let linking: Promise<unknown> = Promise.resolve()

async function importModule(name: string, from: string): Promise<vm.Module> {
  const module = moduleFor(name, from)
  const link = async (): Promise<void> => {
    if (module.status === 'unlinked') await module.link((next, { identifier }) => moduleFor(next, identifier))
  }
  await (linking = linking.then(link, link))
  await module.evaluate()
  return module
}

await importModule(entry, entry)
