// An `oclif.manifest.json` that is named by itself. No code runs, so the commands of plugins are not seen.
import path from 'node:path'
import { readManifest } from '../../../../core/project/manifest.ts'
import type { Work } from '../../../../core/project/work.ts'
import type { Program } from '../../model.ts'
import { FieldProblem, conform, type Schema } from '../json/conform.ts'
import type { ManifestCommand, PackageJson, Topic } from './manifest.ts'
import { programOfOclif } from './program.ts'

export const isManifestFile = (file: string): boolean => path.basename(file).endsWith('oclif.manifest.json')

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
const argument = object({ name: word, description: text, options }, ['name'])
const flag = object({
  ...{ char: text, summary: text, description: text, helpGroup: text, env: text, options },
  ...{ aliases: texts, charAliases: texts, dependsOn: texts, exclusive: texts, helpValue: textOrTexts },
})
const example = { ...object({ description: word, command: word }, ['command']), type: ['string', 'object'] }
const command = object({
  ...{ summary: text, description: text, usage: textOrTexts, aliases: texts, hiddenAliases: texts },
  examples: { ...example, type: ['string', 'object', 'array', 'null'], items: example },
  args: { ...mapOf(argument), type: ['object', 'array'], items: argument },
  flags: mapOf(flag),
})
const MANIFEST = object({ version: text, commands: mapOf(command) }, ['commands'])

/** They are a list, or a map whose topics may have `subtopics`. */
function topicsOf(written: unknown, prefix = ''): Topic[] {
  type Written = Partial<Topic> & { subtopics?: unknown }
  return Object.entries((written ?? {}) as Record<string, Written | null>).flatMap(([key, topic]) => {
    const name = prefix + (Array.isArray(written) ? topic?.name : key)
    return [{ ...topic, name }, ...topicsOf(topic?.subtopics, `${name}:`)]
  })
}

export function programOfManifestFile(work: Work, file: string, value: unknown): Program {
  const manifest = conform(value, MANIFEST) as { version?: string; commands: Record<string, ManifestCommand> }
  work.watch(path.join(file, '../package.json'))
  const pjson: PackageJson = readManifest(path.dirname(file))
  const bin = pjson.oclif?.bin ?? pjson.name
  if (!bin)
    throw new FieldProblem([], 'has no name', 'keep the manifest beside the package.json of its program')
  const [written, current] = [manifest.version, pjson.version].map((version) => version?.split('-')[0])
  if (written && current && written !== current) {
    const fault = `is ${manifest.version}, and the package is at ${pjson.version}`
    throw new FieldProblem(['version'], fault, 'run "oclif manifest" again, or name the program itself')
  }

  const own = Object.entries(manifest.commands).map(([id, each]) => ({ ...each, id }))
  const aliased = own.flatMap((each) =>
    [...(each.aliases ?? []), ...(each.hiddenAliases ?? [])].map((alias) => ({
      ...each,
      id: alias.replaceAll(' ', ':'),
      hidden: each.hidden || !each.aliases?.includes(alias),
    })),
  )
  const config = { ...pjson, ...pjson.oclif, bin, pjson }
  return programOfOclif({ config, commands: [...own, ...aliased], topics: topicsOf(pjson.oclif?.topics) })
}
