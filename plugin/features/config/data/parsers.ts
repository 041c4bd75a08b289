import type { Value } from './tree.ts'

/** Gives the documents in a text, or throws a `SyntaxFault`. */
export type Parser = (text: string) => Value[]

const json = async (): Promise<Parser> => (await import('./json.ts')).parseJson
const yaml = async (): Promise<Parser> => (await import('./yaml.ts')).parseYaml
const toml = async (): Promise<Parser> => (await import('./toml.ts')).parseToml

/** By the language of a fence. Each is loaded when it is first needed. */
export const parsers = new Map(Object.entries({ json, jsonc: json, yaml, yml: yaml, toml }))
