import { DAY_MINUTES } from '../../model/time';
import type { Span } from './figure';

export const SHORTEST_SPAN_MINUTES = 45;

export const spanMinutes = ([from, to]: Span) => to - from;

/** Keeps its length, and stays inside the day. */
export function panned(span: Span, byMinutes: number): Span {
  const from = Math.max(0, Math.min(DAY_MINUTES - spanMinutes(span), span[0] + byMinutes));
  return [from, from + spanMinutes(span)];
}

/** `factor` times closer. The anchor keeps its place on screen, or comes to the middle if it was out of view. */
export function zoomed(span: Span, factor: number, anchorMinute: number): Span {
  const minutes = Math.max(SHORTEST_SPAN_MINUTES, Math.min(DAY_MINUTES, spanMinutes(span) / factor));
  const share = (anchorMinute - span[0]) / spanMinutes(span);
  return panned([0, minutes], anchorMinute - minutes * (share >= 0 && share <= 1 ? share : 0.5));
}

/** The same span if it shows the minute, and otherwise one that has it in the middle. */
export function following(span: Span, minute: number): Span {
  return minute >= span[0] && minute <= span[1] ? span : zoomed(span, 1, minute);
}
