import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { createRepository } from './fixtures/repository.ts'

const MAIN = `from importlib.metadata import version
from . import WORD
print(WORD, version("my-tool"))`

const release = (folder, word, pyproject) => ({
  [`${folder}/__init__.py`]: `WORD = "${word}"`,
  [`${folder}/__main__.py`]: MAIN,
  'pyproject.toml': `[project]\nname = "my-tool"\nkeywords = [\n  "a",\n]\n${pyproject}\n[tool.other]\nversion = "7"\n`,
})

/** The two forms of an editable install: a folder on the path, and a hook that knows where each package is. */
const EDITABLE = {
  'src/tool': (folder) => path.dirname(folder),
  lib: (folder) =>
    `import sys, importlib.util as u; sys.meta_path.append(type("F", (), {"find_spec": staticmethod(lambda name, *_, u=u: ` +
    `u.spec_from_file_location(name, ${JSON.stringify(`${folder}/__init__.py`)}) if name == "tool" else None)}))`,
}

test.each([
  ['the active environment', 'src/tool', '../active', 'python3'],
  ['an ignored .venv', 'lib', '.venv', '.venv/bin/python'],
])('each tag shows its own Python package, though %s has today’s', async (_, folder, venv, python) => {
  const repo = createRepository()
  const page = { '.gitignore': 'node_modules\n.venv\n', 'docs/index.md': `RUN ${python} -m tool` }
  repo.commit({ ...page, ...release(folder, 'first', 'version = "1.0.5"') }, 'v1.0.0')
  repo.commit(release(folder, 'second', 'dynamic = ["version"]'), 'v2.0.0')
  repo.write(release(folder, 'today', 'version = "3.0.0"'))

  execFileSync('python3', ['-m', 'venv', '--without-pip', repo.at(venv)])
  const ask = (...args) => execFileSync(repo.at(`${venv}/bin/python`), args, { encoding: 'utf8' }).trim()
  const packages = path.relative(repo.at('.'), ask('-c', 'import site; print(site.getsitepackages()[0])'))
  const info = `${packages}/my_tool-3.0.0.dist-info`
  repo.write({
    [`${packages}/my_tool.pth`]: EDITABLE[folder](repo.at(folder)),
    [`${info}/METADATA`]: 'Metadata-Version: 2.1\nName: my-tool\nVersion: 3.0.0\n',
    [`${info}/top_level.txt`]: 'tool\n',
    [`${info}/direct_url.json`]: JSON.stringify({
      url: pathToFileURL(repo.at('.')),
      dir_info: { editable: true },
    }),
  })
  expect(ask('-Bm', 'tool')).toBe('today 3.0.0')

  const env = { PATH: [repo.at('../active/bin'), process.env.PATH].join(path.delimiter) }
  const { status, output } = await repo.start(['--no-install'], { env }).ended
  expect(status, output).toBe(0)
  expect(repo.read('site/v1.0.0/index.html')).toContain('first 1.0.5')
  expect(repo.read('site/v2.0.0/index.html')).toContain('second 2.0.0')
  expect(ask('-Bm', 'tool')).toBe('today 3.0.0')
})
