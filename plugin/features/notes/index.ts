import { csvTable } from '../includes/csv-table.ts'
import { describe } from './describe.ts'
import { literalinclude } from '../includes/literalinclude.ts'
import { noteDirectives } from './notes.ts'
import { todo, todolist } from './todo.ts'

export const smallDirectives = [csvTable, literalinclude, describe, ...noteDirectives, todo, todolist]
