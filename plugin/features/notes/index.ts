import type { Feature } from '../../core/feature.ts'
import { describe } from './describe.ts'
import { noteDirectives } from './notes.ts'
import { todo, todolist } from './todo.ts'

export const notes: Feature = { directives: [describe, ...noteDirectives, todo, todolist] }
