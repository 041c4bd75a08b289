#!/usr/bin/env node
import { program } from 'commander'

program
  .name('kiln')
  .description('Fires **pots**.')
  .option('-q, --quiet', 'say less')
  .addHelpText('after', 'Mind the heat.')
program
  .command('fire')
  .description('Fire a load.')
  .argument('<load>', 'its name')
  .option('-p, --peak <degrees>', 'how hot', '1000')
  .option('--dry-run', 'only plan')
  .option('--no-soak', 'cool at once')
  .option('-x', 'vent')
  .action((load) => console.log(`fired ${load}`))
const shelf = program.command('shelf').description('Manage shelves.')
shelf.command('add').description('Add one.').option('--height <cm>', 'how high')
program.parse()
