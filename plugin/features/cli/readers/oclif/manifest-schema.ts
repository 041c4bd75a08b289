// What the fields of oclif's manifest, and of its settings in package.json, must be for a page to show them.
import type { Schema } from '../json/conform.ts'

const text: Schema = { title: 'a string', type: ['string', 'null'] }
const word: Schema = { title: 'a string', type: 'string' }
const texts: Schema = { title: 'a list of strings', type: ['array', 'null'], items: word }
const textOrTexts: Schema = { ...texts, type: ['string', 'array', 'null'] }
const object = (properties: Record<string, Schema>, required?: string[]): Schema => ({
  title: 'an object; run "oclif manifest" to write the file again',
  type: 'object',
  properties,
  required,
})
const mapOf = (value: Schema): Schema => ({ ...object({}), additionalProperties: value })

const options: Schema = { title: 'a list', type: ['array', 'null'] }
const deprecation: Schema = {
  ...object({ message: text, to: text, version: { title: 'a version', type: ['string', 'number', 'null'] } }),
  type: ['boolean', 'string', 'object', 'null'],
}
const argument = object({ name: word, description: text, options }, ['name'])
const flag = object({
  ...{
    char: text,
    summary: text,
    description: text,
    helpGroup: text,
    env: text,
    options,
    deprecated: deprecation,
  },
  ...{ aliases: texts, charAliases: texts, dependsOn: texts, exclusive: texts, helpValue: textOrTexts },
})
const example = { ...object({ description: word, command: word }, ['command']), type: ['string', 'object'] }
const command = object({
  ...{ summary: text, description: text, usage: textOrTexts, aliases: texts, hiddenAliases: texts },
  ...{ state: text, deprecationOptions: deprecation },
  examples: { ...example, type: ['string', 'object', 'array', 'null'], items: example },
  args: { ...mapOf(argument), type: ['object', 'array'], items: argument },
  flags: mapOf(flag),
})
export const MANIFEST = object({ version: text, commands: mapOf(command) }, ['commands'])

const topics: Schema = { title: 'an object or a list of topics', type: ['object', 'array', 'null'] }
topics.items = topics.additionalProperties = {
  ...object({ name: text, description: text, subtopics: topics }),
  title: 'an object',
}
const settings = object({
  ...{ bin: text, description: text, topics },
  ...{ additionalHelpFlags: texts, additionalVersionFlags: texts },
})
export const PACKAGE = object({
  name: text,
  version: text,
  description: text,
  oclif: { ...settings, title: 'an object' },
})
