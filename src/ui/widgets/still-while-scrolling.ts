/** How far a finger goes sideways before it counts as a drag. */
const DRAG_PX = 8;

/**
 * A browser moves a slider to the finger at once, before it knows whether the finger will scroll. This holds the move
 * back until the finger goes sideways or is lifted, and drops it if the browser scrolls.
 */
export function stillWhileScrolling(slider: HTMLInputElement): void {
  let touch: { x: number; y: number; from: string; to?: string } | undefined;

  function letThrough() {
    const to = touch?.to;
    touch = undefined;
    if (to === undefined) return;
    slider.value = to;
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  }

  slider.addEventListener('pointerdown', ({ pointerType, clientX: x, clientY: y }) => {
    touch = pointerType === 'touch' ? { x, y, from: slider.value } : undefined;
  });
  slider.addEventListener('input', (event) => {
    if (!touch) return;
    event.stopImmediatePropagation();
    [touch.to, slider.value] = [slider.value, touch.from];
  });
  slider.addEventListener('pointermove', ({ clientX, clientY }) => {
    if (touch && Math.abs(clientX - touch.x) > Math.max(DRAG_PX, Math.abs(clientY - touch.y))) letThrough();
  });
  slider.addEventListener('pointerup', letThrough);
  // After a scroll there is no `pointerup`.
  for (const end of ['touchend', 'touchcancel']) slider.addEventListener(end, () => (touch = undefined));
}
