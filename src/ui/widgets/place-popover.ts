const MARGIN_PX = 8;
const GAP_PX = 6;

/** Puts a fixed element under its anchor, or above it where there is no room, and inside the window. */
export function placePopover(popover: HTMLElement, anchor: Element): void {
  // A popover goes into the top layer, where nothing around it can cover or clip it.
  if (popover.popover) popover.togglePopover(true);
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = popover;
  const furthestLeft = document.documentElement.clientWidth - offsetWidth - MARGIN_PX;
  const goesAbove = bottom + GAP_PX + offsetHeight > innerHeight && top > offsetHeight + GAP_PX;
  popover.style.left = `${Math.max(MARGIN_PX, Math.min(left, furthestLeft))}px`;
  popover.style.top = `${goesAbove ? top - GAP_PX - offsetHeight : bottom + GAP_PX}px`;
}
