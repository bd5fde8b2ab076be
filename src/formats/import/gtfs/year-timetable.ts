import type { Fleet } from '../../../model/bus-types';
import type { Trip } from '../../../model/case';
import { mergeTimetable, sourcesOf } from '../merge-trips';
import type { DayKind } from './day-kinds';
import type { dayTimetable } from './day-timetable';

type Whole = ReturnType<typeof dayTimetable>;

export function tripsOfKind(whole: Whole, { trips }: DayKind): Trip[] {
  const ids = new Set(trips.map(({ id }) => id));
  return whole.trips.filter((trip) => ids.has(sourcesOf(trip)[0].trip));
}

/** Trips are merged within each kind of day. One that comes out the same on several is listed once, with them all. */
export function yearTimetable(
  whole: Whole,
  kinds: DayKind[],
  gapMinutes: number | undefined,
  fleet: Fleet,
): Pick<Whole, 'stops' | 'trips' | 'assumptions'> {
  const days = kinds.map((kind) => mergeTimetable({ ...whole, trips: tripsOfKind(whole, kind) }, gapMinutes, fleet));
  const [listed, ids] = [new Map<string, Trip>(), new Set<string>()];
  for (const [at, { service }] of kinds.entries())
    for (const trip of days[at].trips) {
      const key = JSON.stringify(trip);
      const entry =
        listed.get(key) ??
        (ids.has(trip.id) ? { ...trip, id: `${trip.id}#${service}`, sources: sourcesOf(trip) } : trip);
      listed.set(key, service ? { ...entry, services: [...(entry.services ?? []), service] } : entry);
      ids.add(trip.id);
    }
  const used = new Set(days.flatMap(({ stops }) => stops));
  return {
    stops: whole.stops.filter((stop) => used.has(stop)),
    trips: [...listed.values()],
    assumptions: days[0].assumptions,
  };
}
