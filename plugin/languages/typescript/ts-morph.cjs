// The one module that loads ts-morph, and with it the compiler. TypeScript 7 has another API: a move starts here.
// It is CommonJS because, to import ts-morph, Node first scans all its code for exports: a quarter of a second.
// From Node 22.8 on, a later run need not compile it again.
require('node:module').enableCompileCache?.()
const { Node, Project, ts } = require('ts-morph')

module.exports = { Node, Project, ts }
