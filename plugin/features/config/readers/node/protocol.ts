export interface HostRequest {
  file: string
  /** The package to import in its place. */
  name?: string
  expression: string
  wants: 'schema' | 'defaults'
  replyFile: string
}

/** A value of the object of defaults. */
export interface RealValue {
  /** As code. */
  text: string
  /** Absent if JSON cannot hold it, as with a function. */
  json?: string
  /** For a plain object. */
  entries?: [string, RealValue][]
}

export type HostReply = { schema: string } | { defaults: RealValue } | { problem: string; hint: string }
