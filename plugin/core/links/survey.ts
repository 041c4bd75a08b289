import type { Diagnostic } from '../project/problem.ts'
import type { Project } from '../project/project.ts'
import type { Work } from '../project/work.ts'
import type { DocObject } from './objects.ts'
import type { PageInfo } from './site-view.ts'

export interface SurveyRequest {
  page: PageInfo
  /** Where a file of the page would lie in the project that is read, for the paths that start at it. */
  locate?(file: string): string
  /** The names of the directives to pass over. */
  skip: string[]
  /** Whether the page's code is tested too. */
  testsCode?: boolean
}

export interface SurveyedPage {
  page: PageInfo
  objects: DocObject[]
  /** Its errors, which say why a directive gave nothing. */
  failures: Diagnostic[]
}

/** Finds out what some source has, such as an earlier release's, with this site's directives and settings. */
export interface Survey {
  /** The site's own pages. */
  pages(): PageInfo[]
  /** Runs a page's directives on the project of `work`, and renders nothing. */
  read(work: Work, request: SurveyRequest): Promise<SurveyedPage>
  /** The public objects that the features find in a project, whether or not a page shows them. */
  publicObjects(work: Work): Promise<DocObject[]>
}

const surveys = new WeakMap<Project, Survey>()

/** The engine does this for the project of each site, so that features can run pages without importing it. */
export const provideSurvey = (project: Project, survey: Survey): void => void surveys.set(project, survey)

export const surveyOf = (project: Project): Survey => surveys.get(project)!
