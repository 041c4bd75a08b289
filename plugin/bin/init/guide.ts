import { fence } from '../../core/text/fence.ts'
import type { Reference } from './reference.ts'
import type { NavSection } from './pages.ts'
import { plainText } from './markdown.ts'
import { withPyproject } from './python.ts'
import { readmeUsage } from './readme-usage.ts'
import type { Bin, Survey } from './survey.ts'

/** A usage section that starts by installing the package. */
const INSTALLS = /^(?:.+\n+)?```\w*\n(?:\$ )?(?:npm|npx|pnpm|yarn|bun|pipx?|uv) .*\b(?:i|install|add) /

function installation(survey: Survey, isLibrary: boolean): string[] {
  const { manifest, bins, pyproject } = withPyproject(survey)
  const global = bins.length > 0 && !isLibrary ? '--global ' : ''
  const commands = [
    manifest.name && !manifest.private && `npm install ${global}${manifest.name}`,
    pyproject?.name && `pip install ${pyproject.name}`,
  ].filter(Boolean)
  return commands.length > 0 ? ['## Install', fence(commands.join('\n'), 'sh')] : []
}

/** The first page of a guide, made of what the project already says about itself. */
export function guidePage(
  survey: Survey,
  bins: Bin[],
  api: Reference | undefined,
  reference: NavSection[],
): string {
  const { name, manifest, root } = withPyproject(survey)
  const usage =
    readmeUsage(root) ??
    (api?.importLine ? fence(api.importLine, 'js') : api?.pythonImport && fence(api.pythonImport, 'python'))
  const links = reference.map(({ title, link, details }) => `- [${title}](${link}): ${plainText(details)}`)
  const blocks = [
    '# Getting started',
    plainText(manifest.description?.replace(/\s+/g, ' ') || `This guide shows how to use ${name}.`),
    ...(usage && INSTALLS.test(usage) ? [] : installation(survey, api !== undefined)),
    ...(usage ? ['## Usage', usage] : []),
    // The sandbox keeps a program that does not know --help away from the project's files.
    ...(bins[0]
      ? ['## On the command line', `::: command-output ${bins[0].name} --help\n:sandbox:\n:::`]
      : []),
    ...(links.length > 0 ? ['## Reference', links.join('\n')] : []),
  ]
  return `${blocks.join('\n\n')}\n`
}
