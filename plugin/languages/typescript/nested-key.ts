/**
 * Names a property together with those that its object stands in, outermost first, from their declaration keys.
 * One declaration of `port` may serve both `server: { port }` and `preview: { port }`, and this tells them apart.
 */
export const nestedKey = (declarations: string[]): string => declarations.join(' > ')
