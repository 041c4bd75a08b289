#!/usr/bin/env node
import { program } from './cli.ts'

try {
  program.parse()
} catch (error) {
  program.error(`error: ${(error as Error).message}`)
}
