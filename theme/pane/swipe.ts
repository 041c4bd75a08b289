import { computed, ref, type ComputedRef } from 'vue'

const CLOSES_AT_PX = 80

interface Swipe {
  listeners: Record<string, (event: TouchEvent) => void>
  /** Moves the sheet with the finger. */
  style: ComputedRef<{ translate: string } | undefined>
}

/** Closes a sheet that is dragged down. `canStart` is false where the drag should scroll it. */
export function useSwipeDown(canStart: (target: Element) => boolean, close: () => void): Swipe {
  let start: Touch | undefined
  const distance = ref(0)
  function end(): void {
    start = undefined
    distance.value = 0
  }
  return {
    listeners: {
      touchstart({ touches, target }) {
        start = touches.length === 1 && canStart(target as Element) ? touches[0] : undefined
      },
      touchmove({ touches: [touch] }) {
        if (!start || !touch) return
        const [across, down] = [Math.abs(touch.clientX - start.clientX), touch.clientY - start.clientY]
        // A drag that sets out up or sideways scrolls the entry or its code.
        if (distance.value === 0 && down < across) end()
        else distance.value = Math.max(down, 1)
      },
      touchend() {
        if (distance.value > CLOSES_AT_PX) close()
        end()
      },
      touchcancel: end,
    },
    style: computed(() => (distance.value > 0 ? { translate: `0 ${distance.value}px` } : undefined)),
  }
}
