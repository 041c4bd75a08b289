/** What goes into a glaze. */
export interface Recipe {
  /** By weight. */
  silica: number
}

/** Mixes a glaze. */
export function mix(recipe: Recipe): number {
  return recipe.silica
}

/** Thins a glaze. */
export function thin(water: number): number {
  return water
}
