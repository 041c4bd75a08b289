// Where the types of the language, the browser and Node are documented. Nothing is fetched.
import { ts } from '../../../languages/typescript/ts-morph.cjs'
import type { Reader } from './reader.ts'

const MDN = 'https://developer.mozilla.org/docs/Web/'
const HANDBOOK = 'https://www.typescriptlang.org/docs/handbook/'
const NODE = 'https://nodejs.org/api/'

const words = (text: string): string[] => text.trim().split(/\s+/)
const each = (names: string, url: (name: string) => string): [string, string][] =>
  words(names).map((name) => [name, url(name)])
const globalObject = (name: string): string => `${MDN}JavaScript/Reference/Global_Objects/${name}`

/** The handbook's anchor is the name with its type parameters. */
const UTILITY_PARAMETERS: Record<string, string> = {
  Record: 'keys-type',
  Pick: 'type-keys',
  Omit: 'type-keys',
  Exclude: 'uniontype-excludedmembers',
  Extract: 'type-union',
}

const LANGUAGE = new Map([
  ...each(
    `AggregateError Array ArrayBuffer AsyncDisposableStack AsyncGenerator AsyncGeneratorFunction AsyncIterator
    BigInt BigInt64Array BigUint64Array Boolean DataView Date DisposableStack Error EvalError FinalizationRegistry
    Float16Array Float32Array Float64Array Function Generator GeneratorFunction Int8Array Int16Array Int32Array
    Iterator JSON Map Math Number Object Promise Proxy RangeError ReferenceError RegExp Set SharedArrayBuffer
    String SuppressedError Symbol SyntaxError TypeError URIError Uint8Array Uint8ClampedArray Uint16Array
    Uint32Array WeakMap WeakRef WeakSet`,
    globalObject,
  ),
  ...each('ReadonlyMap ReadonlySet', (name) => globalObject(name.replace('Readonly', ''))),
  ['PromiseLike', globalObject('Promise#thenables')],
  ...each(
    'Iterable IterableIterator IteratorResult AsyncIterable AsyncIterableIterator',
    () => `${MDN}JavaScript/Reference/Iteration_protocols`,
  ),
  ['ReadonlyArray', `${HANDBOOK}2/objects.html#the-readonlyarray-type`],
  ...each(
    `Awaited ConstructorParameters Exclude Extract InstanceType NoInfer NonNullable Omit OmitThisParameter
    Parameters Partial Pick Readonly Record Required ReturnType ThisParameterType ThisType`,
    (name) => `${HANDBOOK}utility-types.html#${name.toLowerCase()}${UTILITY_PARAMETERS[name] ?? 'type'}`,
  ),
  ...each(
    'Capitalize Lowercase Uncapitalize Uppercase',
    (name) => `${HANDBOOK}2/template-literal-types.html#${name.toLowerCase()}stringtype`,
  ),
])

/** MDN has a page for each class of the browser but these. */
const WITHOUT_PAGE = words(`CSSMathClamp DigitalCredential External HTMLDirectoryElement HTMLFrameElement
  PushSubscriptionChangeEvent Sanitizer`)

const classes = (page: string, names: string, prefix = ''): [string, string][] =>
  words(names).map((name) => [`${page}.${name}`, `${page}.html#class-${prefix}${name.toLowerCase()}`])

/** By the module of `@types/node` that declares it. Any other type of these modules leads to the top of the page. */
const NODE_TYPES = new Map([
  ...classes('buffer', 'Buffer'),
  ...classes('child_process', 'ChildProcess'),
  ...classes('crypto', 'Hash Hmac KeyObject Sign Verify X509Certificate'),
  ...classes('events', 'EventEmitter'),
  ...classes('fs', 'FileHandle'),
  ...classes('fs', 'Dir Dirent FSWatcher ReadStream Stats WriteStream', 'fs'),
  ...classes('http', 'Agent ClientRequest IncomingMessage OutgoingMessage Server ServerResponse', 'http'),
  ...classes('http2', 'Http2ServerRequest Http2ServerResponse', 'http2'),
  ...classes('https', 'Server', 'https'),
  ...classes('net', 'Server Socket', 'net'),
  ...classes('readline', 'Interface', 'readline'),
  ...classes('stream', 'Duplex PassThrough Readable Transform Writable', 'stream'),
  ...classes('timers', 'Immediate Timeout'),
  ...classes('tls', 'Server TLSSocket', 'tls'),
  ...classes('tty', 'ReadStream WriteStream', 'tty'),
  ...classes('url', 'URL URLSearchParams'),
  ...classes('vm', 'Script', 'vm'),
  ...classes('worker_threads', 'MessagePort Worker'),
  ['async_hooks.AsyncLocalStorage', 'async_context.html#class-asynclocalstorage'],
  ['async_hooks.AsyncResource', 'async_context.html#class-asyncresource'],
  ['buffer.BufferEncoding', 'buffer.html#buffers-and-character-encodings'],
  ['globals.ErrnoException', 'errors.html#class-systemerror'],
  ['globals.ReadableStream', 'stream.html#class-streamreadable'],
  ['globals.WritableStream', 'stream.html#class-streamwritable'],
  ['process.ProcessEnv', 'process.html#processenv'],
])
const NODE_PAGES = new Set([...NODE_TYPES.keys()].map((key) => key.split('.')[0]))
NODE_PAGES.delete('globals')
for (const page of words('assert cluster dgram dns os path perf_hooks querystring util v8 zlib'))
  NODE_PAGES.add(page)

const webApi = (name: string): string | undefined =>
  WITHOUT_PAGE.includes(name) ? undefined : `${MDN}API/${name}`
const isClass = ({ name, flags }: ts.Symbol): boolean =>
  /^[A-Z]/.test(name) && Boolean(flags & ts.SymbolFlags.Variable) && Boolean(flags & ts.SymbolFlags.Interface)

function libraryUrl(symbol: ts.Symbol, declaration: ts.Node): string | undefined {
  const namespace = ts.findAncestor(declaration.parent, ts.isModuleDeclaration)?.name.text
  if (namespace === 'Intl') return isClass(symbol) ? globalObject(`Intl/${symbol.name}`) : undefined
  if (namespace && namespace !== 'global') return undefined
  const isWeb = /lib\.(?:dom|webworker)/.test(declaration.getSourceFile().fileName)
  return LANGUAGE.get(symbol.name) ?? (isWeb && isClass(symbol) ? webApi(symbol.name) : undefined)
}

function nodeUrl(symbol: ts.Symbol, file: string): string | undefined {
  // Without the browser's library, Node's types declare the classes that the two share.
  if (/^(?:web-globals\/|stream\/web|dom-events)/.test(file))
    return isClass(symbol) ? webApi(symbol.name) : undefined
  const module = /^\w+/.exec(file)![0]
  const page = NODE_TYPES.get(`${module}.${symbol.name}`) ?? (NODE_PAGES.has(module) && `${module}.html`)
  return page ? NODE + page : undefined
}

/** The URL of a built-in type. A type of the project that only shares its name has none. */
export function builtInUrl({ isLibrary }: Reader, symbol: ts.Symbol): string | undefined {
  const [declaration] = symbol.declarations ?? []
  if (!declaration || symbol.flags & (ts.SymbolFlags.TypeParameter | ts.SymbolFlags.Function))
    return undefined
  if (isLibrary(declaration)) return libraryUrl(symbol, declaration)
  const file = /\/@types\/node\/(?:ts[\d.]+\/)?(\w.*)/.exec(declaration.getSourceFile().fileName)?.[1]
  return file && nodeUrl(symbol, file)
}

/** Whether a link of some code leads to the standard library, and so to no declaration that may have an entry. */
export const isLibraryLink = ({ keys }: { keys: string[] }): boolean => keys[0]!.startsWith('https://')
