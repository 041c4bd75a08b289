import byDefault, { lockstep } from 'vitepress-plugin-lockstep'
import type {
  CommandOptions,
  DoctestOptions,
  InventoryOptions,
  LockstepOptions,
  ProgramOptions,
} from 'vitepress-plugin-lockstep'
import type { LockstepThemeConfig } from 'vitepress-plugin-lockstep/theme'
import { field, sample } from './directives.ts'

const commands: CommandOptions = {
  promptTemplate: '% {command}\n{output}\n[{returncode}]',
  ansi: false,
  env: { SITE: 'studio' },
  bin: { say: 'bin/say.js' },
  timeout: 120,
  maxOutput: 100_000,
  concurrency: 4,
}
const programs: ProgramOptions = { python: 'python3', pythonPath: ['py'], fullSubcommandName: true }
const clay: InventoryOptions = { url: 'https://example.com/clay/', file: 'data/clay.inv' }
const doctest: DoctestOptions = { examples: true, timeout: 120 }
const options: LockstepOptions = {
  root: '..',
  modules: { kiln: 'src/index.ts', 'kiln/glaze': 'src/glaze.ts', 'kiln/tools': 'src/tools.ts' },
  tsconfig: 'tsconfig.json',
  strict: true,
  commands,
  programs,
  source: true,
  codeLinks: true,
  inventories: { clay },
  doctest,
  todos: true,
  directives: [field, sample],
  disable: [],
}
const otherValues: LockstepOptions = {
  source: 'https://example.com/kiln/{commit}/{path}#L{line}',
  codeLinks: false,
  doctest: false,
  programs: { pythonPath: 'py' },
  disable: ['todolist'],
}
const french: LockstepThemeConfig = { labels: { 'Used in': 'Utilisé dans' } }

export default {
  locales: { root: { label: 'English' }, fr: { label: 'Français', themeConfig: { lockstep: french } } },
  vite: {
    plugins: [process.env.OTHER_VALUES ? byDefault({ ...options, ...otherValues }) : lockstep(options)],
  },
}
