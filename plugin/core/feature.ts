import type { CodeLink, Snippet, TestResults } from './content/code.ts'
import type { LinkNode } from './content/nodes.ts'
import type { Directive, DirectiveCall, PageRun } from './directives/directive.ts'
import type { DocObject, Reference } from './links/objects.ts'
import type { CodeSpan, PageOutline } from './links/outline.ts'
import type { InventoryLookup, SiteIndex } from './links/site-index.ts'
import type { Diagnostic } from './project/problem.ts'
import type { Project } from './project/project.ts'
import type { Work } from './project/work.ts'

/** A page whose directives have run, as features see it. */
export interface FeaturePage {
  outline: PageOutline
  /** All its code, shown or not. */
  snippets: Snippet[]
  /** The author's `{@link}`s. */
  links: LinkNode[]
}

/** A path from the site's root, and a function that makes the file. */
export type SiteFile = Parameters<DirectiveCall['publish']>

/** What a folder of `features/` adds to the engine. The hooks stand in the order in which they run. */
export interface Feature {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each directive has options of its own
  directives?: Directive<any>[]
  /** Before pages are read: writes or removes some. `files` are the pages so far, and `changed` those that it touched. */
  beforePages?(
    work: Work,
    files: string[],
  ): Promise<{ changed: string[]; diagnostics: Diagnostic[] } | undefined>
  /** After the directives of a page: what testing its code found. */
  afterPage?(run: PageRun): Promise<TestResults>
  /** Once all pages are resolved: by prefix, where to look up link targets that the site does not hold. */
  beforeIndex?(
    work: Work,
    pages: FeaturePage[],
  ): Promise<{ lookups: Map<string, InventoryLookup>; diagnostics: Diagnostic[] }>
  /** Once objects have their entries, and again after each change. Nothing knows its uses yet. */
  afterIndex?(
    work: Work,
    pages: FeaturePage[],
    index: SiteIndex,
  ): Promise<{
    codeLinks?: Map<Snippet, CodeLink[]>
    spanLinks?: Map<CodeSpan, Reference>
    diagnostics?: Diagnostic[]
  }>
  /** For a comparison of releases: the public objects of a project, whether or not a page shows them. */
  publicObjects?(work: Work): Promise<DocObject[]>
  /** The files that it adds beside the pages. */
  files?(project: Project, index: SiteIndex): SiteFile[]
}
