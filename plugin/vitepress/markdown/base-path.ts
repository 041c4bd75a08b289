/** The site's base path from the root of its host. A relative base, such as `./`, does not tell it, and counts as `/`. */
export const basePath = ({ base }: { base: string }): string => (base.startsWith('.') ? '/' : base)
