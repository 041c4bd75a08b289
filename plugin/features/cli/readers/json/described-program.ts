import { stripVTControlCharacters } from 'node:util'
import { mapText, type Command, type Program } from '../../model.ts'
import schema from '../../program.schema.json' with { type: 'json' }
import type * as Public from '../../public-model.ts'
import { FieldProblem, conform, type FieldPath } from './conform.ts'

// A field that is added to the types must be added to the schema.
schema.$defs satisfies {
  command: { properties: Record<keyof Public.Command, unknown> }
  parameter: { properties: Record<keyof Public.Parameter, unknown> }
  group: { properties: Record<keyof Public.Group, unknown> }
  parsing: { properties: Record<keyof Public.Parsing, unknown> }
}

/** A link could lead to only one of two things with one name. */
function refuseRepeats(nameLists: string[][], kind: string, path: FieldPath): void {
  const taken = new Set<string>()
  for (const [index, names] of nameLists.entries()) {
    const repeated = names.find((name) => taken.has(name))
    if (repeated !== undefined)
      throw new FieldProblem(
        [...path, index],
        `is a second ${kind} named "${repeated}"`,
        'rename or remove one',
      )
    for (const name of names) taken.add(name)
  }
}

function completed(given: Public.Command, path: FieldPath): Command {
  const { usage = [], arguments: positionals = [], options = [], commands = [] } = given
  const commandNames = commands.map(({ name, aliases = [] }) => [name, ...aliases])
  refuseRepeats(commandNames, 'subcommand', [...path, 'commands'])
  refuseRepeats(
    options.map(({ names }) => names),
    'option',
    [...path, 'options'],
  )
  return {
    ...given,
    usage,
    arguments: positionals,
    options,
    commands: commands.map((child, index) => completed(child, [...path, 'commands', index])),
  }
}

/** A program that a site or a JSON file describes, or a `FieldProblem` that names what is wrong with it. */
export function describedProgram(value: unknown): Program {
  const given = mapText(conform(value, schema) as Public.Program, stripVTControlCharacters)
  return { ...completed(given, []), showsGroups: true }
}
