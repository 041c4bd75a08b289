import { stripVTControlCharacters } from 'node:util'

/** What long work is doing. A terminal shows a line for each running task; elsewhere each step is a plain line. */
export interface Progress {
  /** A task has reached a new step. */
  step(task: string, step: string): void
  /** A task has done so many of its items. Outside a terminal, only each quarter is printed. */
  count(task: string, done: number, total: number): void
  /** Takes a task off the display. */
  finish(task: string): void
  /** Prints text that stays, above the running tasks. */
  log(text: string): void
  /** Clears the display. Call it before printing anything else. */
  stop(): void
}

type Output = Pick<NodeJS.WriteStream, 'write'> &
  Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'rows'>>

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏'
const FRAME_MS = 100

function plainProgress(output: Output): Progress {
  const quarters = new Map<string, number>()
  const log = (text: string): void => void output.write(`${text}\n`)
  return {
    step: (task, step) => log(`${task}: ${step}`),
    count(task, done, total) {
      const quarter = Math.floor((done / total) * 4)
      if (!(quarter > (quarters.get(task) ?? 0))) return
      quarters.set(task, quarter)
      log(`${task}: ${done}/${total}`)
    },
    finish: (task) => void quarters.delete(task),
    log,
    stop: () => quarters.clear(),
  }
}

function terminalProgress(output: Output): Progress {
  const tasks = new Map<string, string>()
  let timer: NodeJS.Timeout | undefined
  let drawn = 0
  let frame = 0

  function draw(lasting = ''): void {
    // A line that wraps, or that scrolls off the top, could not be erased again.
    const lines = [...tasks]
      .slice(0, (output.rows || 24) - 1)
      .map(([task, step]) => `${FRAMES[frame % FRAMES.length]} ${task}: ${step}`)
      .map((line) => stripVTControlCharacters(line).replace(/\s+/g, ' '))
      .map((line) => `${line.slice(0, (output.columns || 80) - 1)}\n`)
    output.write((drawn > 0 ? `\x1b[${drawn}F\x1b[J` : '') + lasting + lines.join(''))
    drawn = lines.length
  }

  function step(task: string, text: string): void {
    const isNew = !tasks.has(task)
    tasks.set(task, text)
    timer ??= setInterval(() => {
      frame++
      draw()
    }, FRAME_MS).unref()
    if (isNew) draw()
  }

  return {
    step,
    count: (task, done, total) => step(task, `${done}/${total}`),
    finish(task) {
      tasks.delete(task)
      draw()
    },
    log: (text) => draw(`${text}\n`),
    stop() {
      clearInterval(timer)
      timer = undefined
      tasks.clear()
      draw()
    },
  }
}

/** Reports to stderr by default, which leaves stdout to the command's result. */
export function startProgress(output: Output = process.stderr): Progress {
  return output.isTTY && process.env.TERM !== 'dumb' ? terminalProgress(output) : plainProgress(output)
}
