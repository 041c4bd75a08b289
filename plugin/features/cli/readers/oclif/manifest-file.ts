// An `oclif.manifest.json` that is named by itself. No code runs, so the commands of plugins are not seen.
import path from 'node:path'
import { readManifest } from '../../../../core/project/manifest.ts'
import { Problem } from '../../../../core/project/problem.ts'
import type { Work } from '../../../../core/project/work.ts'
import type { Program } from '../../model.ts'
import { FieldProblem, MOST_OBJECTS, conform } from '../json/conform.ts'
import { isOnlyCommand, type ManifestCommand, type PackageJson, type Topic } from './manifest.ts'
import { MANIFEST, PACKAGE } from './manifest-schema.ts'
import { programOfOclif } from './program.ts'

export const isManifestFile = (file: string): boolean => path.basename(file).endsWith('oclif.manifest.json')

const MOST_WORDS = 20

function readPackage(file: string): PackageJson {
  try {
    return conform(readManifest(path.dirname(file)), PACKAGE) as PackageJson
  } catch (error) {
    if (!(error instanceof FieldProblem)) throw error
    throw new Problem(`in package.json, ${error.message}`, error.hint, { file, line: 1 })
  }
}

/** Each word of an id becomes a level of commands. */
function checkIds(ids: string[]): void {
  const names = new Set<string>()
  for (const id of ids.filter((each) => !isOnlyCommand(each))) {
    const parts = id.split(':')
    if (parts.length > MOST_WORDS || parts.includes('')) {
      const fault = `has the id "${id.slice(0, 60)}", and an id is at most ${MOST_WORDS} words with ":" between them`
      throw new FieldProblem([], fault, 'run "oclif manifest" to write the file again')
    }
    for (const index of parts.keys()) names.add(parts.slice(0, index + 1).join(':'))
    if (names.size > MOST_OBJECTS)
      throw new FieldProblem([], `has more than ${MOST_OBJECTS} commands`, 'describe each topic apart')
  }
}

/** They are a list, or a map whose topics may have `subtopics`. */
function topicsOf(written: unknown, prefix = ''): Topic[] {
  type Written = Partial<Topic> & { subtopics?: unknown }
  return Object.entries((written ?? {}) as Record<string, Written | null>).flatMap(([key, topic]) => {
    const name = prefix + (Array.isArray(written) ? topic?.name : key)
    return [{ ...topic, name }, ...topicsOf(topic?.subtopics, `${name}:`)]
  })
}

const aliasesOf = ({ aliases = [], hiddenAliases = [] }: ManifestCommand): string[] => [
  ...aliases,
  ...hiddenAliases,
]
const idOfAlias = (alias: string): string => alias.replaceAll(' ', ':')

export function programOfManifestFile(work: Work, file: string, value: unknown): Program {
  const manifest = conform(value, MANIFEST) as { version?: string; commands: Record<string, ManifestCommand> }
  const packageFile = path.join(file, '../package.json')
  work.watch(packageFile)
  const pjson = readPackage(packageFile)
  const bin = pjson.oclif?.bin ?? pjson.name
  if (!bin)
    throw new FieldProblem([], 'has no name', 'keep the manifest beside the package.json of its program')
  const [written, current] = [manifest.version, pjson.version].map((version) => version?.split('-')[0])
  if (written && current && written !== current) {
    const fault = `is ${manifest.version}, and the package is at ${pjson.version}`
    throw new FieldProblem(['version'], fault, 'run "oclif manifest" again, or name the program itself')
  }

  const own = Object.entries(manifest.commands).map(([id, each]) => ({ ...each, id }))
  const topics = topicsOf(pjson.oclif?.topics)
  const aliases = own.flatMap(aliasesOf).map(idOfAlias)
  checkIds([...own.map(({ id }) => id), ...aliases, ...topics.map(({ name }) => name)])
  const aliased = own.flatMap((each) =>
    aliasesOf(each).map((alias) => ({
      ...each,
      id: idOfAlias(alias),
      hidden: each.hidden || !each.aliases?.includes(alias),
    })),
  )
  const config = { ...pjson, ...pjson.oclif, bin, pjson }
  return programOfOclif({ config, commands: [...own, ...aliased], topics })
}
