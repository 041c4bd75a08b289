// Folder names and a parsed base hold nothing that needs escaping in a script or, but for `&`, in HTML.

/** How a later run knows that it may replace the page. */
export const GENERATOR = '<meta name="generator" content="lockstep versions">'

function page(title: string, head: string, body: string): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
${head}
</head>
<body style="font-family:system-ui,sans-serif;margin:4rem 1.5rem;text-align:center">
${body}
</body>
</html>
`
}

const linkTo = (url: string): string =>
  `<p><a href="${url.replaceAll('&', '&amp;')}">Go to the documentation</a></p>`

/** The root page. The script keeps the query and the fragment; the refresh serves readers without scripts. */
export function redirectPage(home: string): string {
  return page(
    'Redirecting',
    `<script>location.replace(${JSON.stringify(home)} + location.search + location.hash)</script>
<meta http-equiv="refresh" content="0; url=${home.replaceAll('&', '&amp;')}">`,
    linkTo(home),
  )
}

/** Hosts show the root's 404 page for every missing URL. It sends links from before versioning to `home`. */
export function notFoundPage(base: string, folders: string[], home: string): string {
  return page(
    'Page not found',
    `<script>
const base = ${JSON.stringify(base)}, rest = location.pathname.slice(base.length)
if (location.pathname.startsWith(base) && !${JSON.stringify(folders)}.includes(rest.split('/')[0]))
  location.replace(${JSON.stringify(home)} + rest + location.search + location.hash)
</script>`,
    `<h1>Page not found</h1>\n${linkTo(home)}`,
  )
}
