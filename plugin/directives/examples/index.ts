import type { Directive } from '../../syntax/directive.ts'

export const exampleDirectives: Directive[] = []
