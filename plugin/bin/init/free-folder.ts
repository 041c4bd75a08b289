/** The first of `names` that holds none of the author's pages, or else the first with a number. */
export function freeFolder(pages: string[], names: string[]): string {
  const isFree = (folder: string): boolean =>
    !pages.some((page) =>
      [`${folder}/`, `${folder}.md`].some((start) => page.toLowerCase().startsWith(start)),
    )
  let folder = names.find(isFree)
  for (let count = 2; !folder; count++) folder = [`${names[0]}-${count}`].find(isFree)
  return folder
}
