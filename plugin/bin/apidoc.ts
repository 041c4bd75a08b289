import { Command } from 'commander'

export const apidocCommand = (): Command => new Command('apidoc')
