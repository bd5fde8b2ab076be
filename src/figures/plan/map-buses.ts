import { busStateAt, type Duty } from '../../analysis/duties';
import { COLOURS, routeColour } from '../kit/colours';
import { pointOn, type MapLayout } from './map-layout';

/** Buses that wait at a stop stand in a ring around it. */
export const RING = { radius: 16, places: 12 };

/** Where each bus is. When a stop's ring is full, the buses that charge keep their places in it. */
export function busesAt(
  duties: readonly Duty[],
  routes: ReadonlyMap<string, number>,
  layout: MapLayout,
  minute: number,
) {
  const states = duties.map((duty) => ({ duty, ...busStateAt(duty, minute) }));
  const waitingAt = new Map<string, number>();
  return states
    .sort((a, b) => Number(b.leg?.kind === 'charge') - Number(a.leg?.kind === 'charge'))
    .map(({ duty, leg, stop, doneShare }) => {
      const from = layout.points.get(stop) ?? { x: 0, y: 0 };
      const bus = { duty, stop, isWaiting: false, isCharging: leg?.kind === 'charge', isShown: true };
      if (leg?.trip)
        return { ...bus, at: layout.along(leg.trip, doneShare), colour: routeColour(routes.get(leg.trip.route) ?? 0) };
      if (leg?.kind === 'deadhead') {
        const to = layout.points.get(leg.to) ?? from;
        return { ...bus, at: pointOn([from, from, to, to], doneShare), colour: COLOURS.deadhead };
      }
      const place = waitingAt.get(stop) ?? 0;
      waitingAt.set(stop, place + 1);
      const angle = (2 * Math.PI * place) / RING.places;
      const at = { x: from.x + RING.radius * Math.sin(angle), y: from.y - RING.radius * Math.cos(angle) };
      return {
        ...bus,
        at,
        isWaiting: true,
        isShown: place < RING.places,
        colour: bus.isCharging ? COLOURS.charging : COLOURS.deadhead,
      };
    });
}
