// The variables that describe the build machine or the build, and would make two machines show different pages.
import { createRequire } from 'node:module'

/** How ci-info says which variables mark a service. */
type Marker = string | string[] | { any?: string[]; env?: string }

function markerNames(marker: Marker): string[] {
  if (typeof marker === 'string' || Array.isArray(marker)) return [marker].flat()
  return marker.any ?? (marker.env ? [marker.env] : Object.keys(marker))
}

const services = createRequire(import.meta.url)('ci-info/vendors.json') as { env: Marker }[]

/** Regular expressions, each for a whole name. */
const KINDS = {
  locale: 'LANG LANGUAGE LC_.* TZ TIME_STYLE QUOTING_STYLE (DU_|DF_|LS_)?BLOCK_?SIZE POSIXLY_CORRECT',
  colour:
    '(FORCE|NO)_COLOR CLICOLOR(_FORCE)? COLOR(TERM|FGBG)? (LS|GREP|GCC|JQ|PY|PYTHON|DEBUG|NODE_DISABLE)_COLORS? ' +
    'LSCOLORS ANSI_COLORS_DISABLED CARGO_TERM_COLOR FORCE_HYPERLINKS? TTY_(COMPATIBLE|INTERACTIVE)',
  terminal:
    'TERM(CAP|_PROGRAM|_PROGRAM_VERSION|_SESSION_ID|INAL_EMULATOR|INUS_SUBLIME)? COLUMNS LINES ROWS ' +
    '(TERMINAL_|MAN)WIDTH VTE_VERSION WT_SESSION ConEmu.* TMUX(_PANE)? (KITTY|ITERM|KONSOLE|WEZTERM)_.*',
  ci:
    'CI CI_.* CONTINUOUS_INTEGRATION BUILD_NUMBER GITHUB_(ACTION|WORKFLOW) RUNNER_DEBUG READTHEDOCS ' +
    services.flatMap(({ env }) => markerNames(env)).join(' '),
  // VitePress sets NODE_ENV for itself. The rest depend on how the build was started.
  build:
    'NODE_ENV DEBUG NODE_(DEBUG|NO_WARNINGS|PENDING_DEPRECATION) PYTHON(WARNINGS|DEVMODE|VERBOSE) _ OLDPWD INIT_CWD ' +
    'npm_(package|lifecycle)_.* npm_(command|execpath|node_execpath) npm_config_(user_agent|color|loglevel)',
}

// Windows does not tell upper from lower case in these names.
const MACHINE_VARIABLE = new RegExp(`^(?:${Object.values(KINDS).join(' ').replaceAll(' ', '|')})$`, 'i')

export const isMachineVariable = (name: string): boolean => MACHINE_VARIABLE.test(name)
