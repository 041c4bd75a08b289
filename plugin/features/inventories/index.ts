import type { Feature } from '../../core/feature.ts'
import { loadInventories } from './inventories.ts'
import { INVENTORY_FILE, writeInventory } from './write.ts'

export const inventories: Feature = {
  beforeIndex: loadInventories,
  files: (project, index) => [[INVENTORY_FILE, () => writeInventory(project, index)]],
}
