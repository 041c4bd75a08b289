// Types hold members, and members hold types and comments, so reading is recursive. The steps that lead back up
// come with the reader, so that no module has to import one that imports it.
import { constantValue } from './constant-value.ts'
import { anonymousClass, inlined } from './print-inline.ts'
import { readObject } from './read-object.ts'
import { propertyRows } from './read-property-rows.ts'
import { readResult } from './read-result.ts'

export interface NestedSteps {
  anonymousClass: typeof anonymousClass
  constantValue: typeof constantValue
  inlined: typeof inlined
  propertyRows: typeof propertyRows
  readObject: typeof readObject
  readResult: typeof readResult
}

export const nested: NestedSteps = {
  anonymousClass,
  constantValue,
  inlined,
  propertyRows,
  readObject,
  readResult,
}
