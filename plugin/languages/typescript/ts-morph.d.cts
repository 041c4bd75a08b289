export { Node, Project, ts, type ObjectLiteralExpression, type SourceFile } from 'ts-morph'
