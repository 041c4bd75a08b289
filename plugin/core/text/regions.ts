const MARKER = /^(?:<!--|\/\/|\/\*|#pragma|::|#)\s*#?(end ?)?region\b\s*([\w.*-]*?)\s*(?:-->|\*\/)?$/i

/** The lines between each pair of `#region name` and `#endregion` markers, as arguments for `slice`. */
export function findRegions(lines: string[], name: string): [start: number, end: number][] {
  const found: [number, number][] = []
  const open: { name: string; start: number }[] = []
  lines.forEach((line, index) => {
    const [marker, ends, named = ''] = MARKER.exec(line.trim()) ?? []
    if (marker && !ends) open.push({ name: named, start: index + 1 })
    const depth = ends ? open.findLastIndex((region) => !named || region.name === named) : -1
    const [closed] = depth < 0 ? [] : open.splice(depth, 1)
    if (closed?.name === name) found.push([closed.start, index])
  })
  return found
}
