import { readManifest } from '../../core/project/manifest.ts'
import { PROGRAM_NOTE, type Program } from '../cli/model.ts'
import { shellMistakes } from './checks/shell-fence.ts'
import type { Linker } from './linker.ts'
import { SHELL_LANGUAGES, commandTable, shellLinks } from './shell.ts'
import { commandSpans } from './spans/command-spans.ts'

export const shellLinker: Linker = {
  languages: SHELL_LANGUAGES,
  readFences({ project }, pages, site, isWanted) {
    const table = commandTable(site.entries())
    const programs = site.notes<Program>(PROGRAM_NOTE).map(({ value }) => value)
    const scope = programs.length > 0 ? readManifest(project.root).name?.split('/')[0] : undefined
    return pages
      .flat()
      .filter((snippet) => SHELL_LANGUAGES.has(snippet.language) && isWanted(snippet))
      .map((snippet) => ({
        snippet,
        links: shellLinks(snippet.text, table),
        mistakes: programs.length > 0 ? shellMistakes(snippet, programs, scope) : [],
      }))
  },
  spanReader: commandSpans,
}
