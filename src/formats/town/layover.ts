import type { Trip } from '../../model/case';
import { groupBy } from '../../model/group-by';

export const USUAL_LAYOVER_MINUTES = 2;
/** A layover may rule out this share of the operator's own turns, which may be slips in its data. */
const SPARED_SHARE = 0.05;
/** With no blocks to go by, it may add this share to the fleet, as a few minutes do in any timetable. */
const EXTRA_FLEET_SHARE = 0.05;

/** The minutes between the trips that follow each other in the operator's blocks. */
function turnsOf(trips: Trip[]): number[] {
  const inBlocks = trips.filter((trip) => trip.block).sort((a, b) => a.start - b.start);
  return [...groupBy(inBlocks, (trip) => trip.block).values()]
    .flatMap((block) => block.slice(1).map((trip, index) => trip.start - block[index].end))
    .filter((minutes) => minutes >= 0);
}

/** The buses needed if each leaves from where it arrived: every stop's largest excess of departures, added up. */
function fleetWith(trips: Trip[], layoverMinutes: number): number {
  const events = trips
    .flatMap(({ from, to, start, end }) => [
      { stop: from, minute: start, waiting: -1 },
      { stop: to, minute: end + layoverMinutes, waiting: 1 },
    ])
    .sort((a, b) => a.minute - b.minute || b.waiting - a.waiting);
  const waitingAt = new Map<string, number>();
  let fleet = 0;
  for (const { stop, waiting } of events) {
    const left = (waitingAt.get(stop) ?? 0) + waiting;
    if (left < 0) fleet++;
    waitingAt.set(stop, Math.max(0, left));
  }
  return fleet;
}

/** The usual layover, or less where the timetable itself turns its buses round faster. */
export function layoverOf(trips: Trip[]): number {
  const turns = turnsOf(trips);
  const fits = (minutes: number) =>
    turns.length > trips.length / 2
      ? turns.filter((turn) => turn < minutes).length <= SPARED_SHARE * turns.length
      : fleetWith(trips, minutes) <= (1 + EXTRA_FLEET_SHARE) * fleetWith(trips, 0);
  let minutes = USUAL_LAYOVER_MINUTES;
  while (minutes > 0 && !fits(minutes)) minutes--;
  return minutes;
}
