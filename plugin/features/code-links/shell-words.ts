// Enough of the shell's grammar to find the commands in a fence. Nothing is expanded or run.

export interface Word {
  /** As written, with any quotes. */
  text: string
  start: number
}

/** `$ `, `% `, `> ` or `❯ `, after an optional `(venv) ` and `user@host:~/dir`. */
const PROMPT =
  /^[ \t]*(?:\([\w.-]+\) )?(?:(?:\[[^\]\n]+\]|[\w.-]+@\S+?|[~/]\S*?) ?[$%#]|[$%❯]|(?:PS |[A-Z]:\\)[^>\n]*>)[ \t]/
const ARROW_PROMPT = /^[ \t]*>[ \t]/

/** The prompt that marks the commands of a transcript. A script has none. */
function promptOf(lines: string[]): RegExp | undefined {
  if (lines.some((line) => PROMPT.test(line))) return PROMPT
  return ARROW_PROMPT.test(lines[0] ?? '') ? ARROW_PROMPT : undefined
}

/** The lines of a transcript that have no prompt. A script is no transcript, and gives nothing. */
export function printedLines(text: string): string[] | undefined {
  const lines = text.split('\n')
  const prompt = promptOf(lines)
  const typed = withoutOutput(text).split('\n')
  return prompt && lines.filter((_, index) => typed[index]!.trim() === '')
}

/** The text with prompts and output turned to spaces, so that offsets stay. */
function withoutOutput(text: string): string {
  const lines = text.split('\n')
  const prompt = promptOf(lines)
  if (!prompt) return text
  const blank = (part: string): string => ' '.repeat(part.length)
  let continues = false
  const typed = lines.map((line) => {
    if (!continues && !prompt.test(line)) return blank(line)
    const command = line.replace(continues ? ARROW_PROMPT : prompt, blank)
    continues = /(?:\\|\||&&)\s*$/.test(line)
    // The lines of a here-document have no prompt, so they are blank already.
    return command.replace(/(?<!<)<<(?!<)/g, ' <')
  })
  return typed.join('\n')
}

const TOKEN = new RegExp(
  [
    /(?<space>[ \t]+|\\[ \t]*\n|#.*)/,
    /(?<!<)<<-?[ \t]*["'\\]?(?<hereDocument>\w+)["']?/,
    // A placeholder such as `<file>` is a word here, though a shell would redirect.
    /(?<word><[\w .|-]+>(?:\.\.\.)?|(?!\d+[<>])(?:\\.|'[^']*'|"(?:\\[^]|[^"\\])*"|\$\{[^}\n]*\}|\$(?!\()|[^\s\\$|&;()<>`])+)/,
    /(?<redirection>\d*[<>]&[\d-]|(?:\d*|&)[<>]+(?!\())/,
    /(?<opening>[$<>]?\()/,
    /[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
)

/** The words of each simple command in a script or a transcript. */
export function shellCommands(source: string): Word[][] {
  const text = withoutOutput(source)
  const commands: Word[][] = []
  /** The commands that a `$(…)` or backticks have interrupted. */
  const outer: { words: Word[]; closer: string }[] = []
  let words: Word[] = []
  let isRedirected = false
  let hereDocumentEnd: string | undefined

  function endCommand(next: Word[] = []): void {
    if (words.length > 0) commands.push(words)
    words = next
  }

  for (let start = 0; start < text.length;) {
    TOKEN.lastIndex = start
    const match = TOKEN.exec(text)!
    const [token] = match
    const { space, hereDocument, word, redirection, opening } = match.groups!
    let end = start + token.length
    if (word !== undefined) {
      if (!isRedirected) words.push({ text: word, start })
      isRedirected = false
    } else if (hereDocument) hereDocumentEnd = hereDocument
    else if (redirection) isRedirected = !/&[\d-]$/.test(redirection)
    else if (token === outer.at(-1)?.closer) endCommand(outer.pop()!.words)
    else if (opening || token === '`') {
      // What it prints is a word of the command around it.
      if (words.length > 0 && !words.at(-1)!.text.endsWith('=')) words.push({ text: token, start })
      outer.push({ words, closer: opening ? ')' : '`' })
      words = []
    } else if (!space) {
      endCommand()
      isRedirected = false
      if (token === '\n' && hereDocumentEnd) {
        const body = new RegExp(`^[^]*?^\\s*${hereDocumentEnd}$`, 'm').exec(text.slice(end))
        end = body ? end + body[0].length : text.length
        hereDocumentEnd = undefined
      }
    }
    start = end
  }
  return [...commands, ...outer.map((command) => command.words), words].filter(({ length }) => length > 0)
}
