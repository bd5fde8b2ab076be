import { groupBy } from '../../model/group-by';
import type { Trip } from '../../model/case';
import { busTypesOf, serviceKwh, type BusType, type Fleet } from '../../model/bus-types';
import { assumption } from '../town/assumptions';
import type { Timetable } from '../town/complete-case';
import { counted, figure } from '../tabular/words';

/** A bus cannot charge within a merged trip, so one may take no more than this share of the usable battery. */
const MOST_BATTERY_SHARE = 0.5;
const LONGEST_MERGED_MINUTES = 8 * 60;
const ROUNDING_MINUTES = 1e-6;

/** By a trip's id, those that its riders may stay aboard for. */
export type Links = Map<string, string[] | undefined>;

type Source = NonNullable<Trip['sources']>[number];

/** The timetable's own trips that a trip of the case stands for: itself, unless it was merged or is one run of many. */
export function sourcesOf({ id, block, sources }: Trip): Source[] {
  return sources ?? [block ? { trip: id, block } : { trip: id }];
}

/** Each trip's successor. A bus keeps to its operator's block if it can, else to its route, and first in is first out. */
function successors(trips: Trip[], gapMinutes: number): Map<Trip, Trip> {
  const next = new Map<Trip, Trip>();
  const followers = new Set<Trip>();
  const kinships = [(trip: Trip) => trip.block || undefined, (trip: Trip) => trip.route, () => ''];
  for (const kinOf of kinships) {
    const open = trips.filter((trip) => kinOf(trip) !== undefined);
    const keyAt = (stop: string, trip: Trip) => JSON.stringify([stop, kinOf(trip)]);
    const leaving = groupBy(
      open.filter((trip) => !followers.has(trip)),
      (trip) => keyAt(trip.from, trip),
    );
    const arriving = groupBy(
      open.filter((trip) => !next.has(trip)),
      (trip) => keyAt(trip.to, trip),
    );
    for (const [key, arrivals] of arriving) {
      const departures = leaving.get(key) ?? [];
      let index = 0;
      for (const arrival of arrivals.sort((a, b) => a.end - b.end)) {
        while (index < departures.length && departures[index].start < arrival.end) index++;
        if (!(departures[index]?.start - arrival.end <= gapMinutes + ROUNDING_MINUTES)) continue;
        next.set(arrival, departures[index]);
        followers.add(departures[index++]);
      }
    }
  }
  return next;
}

function linkedSuccessors(trips: Trip[], links: Links): Map<Trip, Trip> {
  const open = new Map(trips.map((trip) => [trip.id, trip]));
  const next = new Map<Trip, Trip>();
  for (const trip of trips) {
    const after = links
      .get(trip.id)
      ?.map((id) => open.get(id))
      .find((other) => other?.from === trip.to && other.start >= trip.end);
    if (after && open.delete(after.id)) next.set(trip, after);
  }
  return next;
}

function joined(parts: Trip[], bus: BusType): Trip {
  if (parts.length === 1) return parts[0];
  const [{ id, route, from, start, block }, { to, end }] = [parts[0], parts[parts.length - 1]];
  const total = (amount: (part: Trip) => number) =>
    Number(parts.reduce((sum, part) => sum + amount(part), 0).toFixed(6));
  return {
    ...{ id, route, from, to, start, end, km: total((part) => part.km) },
    ...(parts.some((part) => part.kwh !== undefined) && { kwh: total((part) => serviceKwh(bus, part)) }),
    ...(block && parts.every((part) => part.block === block) && { block }),
    sources: parts.flatMap(sourcesOf),
  };
}

/** Joins trips that follow each other at a stop within the gap, or that are linked. A merged trip has the id and route of its first part. */
export function mergeTrips(trips: Trip[], gapOrLinks: number | Links, fleet: Fleet): Trip[] {
  const [bus] = busTypesOf(fleet);
  const byStart = trips.toSorted((a, b) => a.start - b.start);
  const next = typeof gapOrLinks === 'number' ? successors(byStart, gapOrLinks) : linkedSuccessors(byStart, gapOrLinks);
  const mostKwh = MOST_BATTERY_SHARE * bus.usableKwh;
  const taken = new Set<Trip>();
  return byStart.flatMap((first) => {
    if (taken.has(first)) return [];
    const parts = [first];
    let kwh = serviceKwh(bus, first);
    for (let part = next.get(first); part; part = next.get(part)) {
      kwh += serviceKwh(bus, part);
      if (kwh > mostKwh || part.end - first.start > LONGEST_MERGED_MINUTES) break;
      parts.push(part);
      taken.add(part);
    }
    return joined(parts, bus);
  });
}

/** A timetable with its trips merged, which says so. With no gap, only linked trips are. */
export function mergeTimetable(
  { stops, trips, assumptions = [], links }: Pick<Timetable, 'stops' | 'trips' | 'assumptions'> & { links?: Links },
  gapMinutes: number | undefined,
  fleet: Fleet,
): Required<Pick<Timetable, 'stops' | 'trips' | 'assumptions'>> {
  const linked = links ? mergeTrips(trips, links, fleet) : trips;
  const hasLinks = linked.length < trips.length;
  if (gapMinutes === undefined && !hasLinks) return { stops, trips, assumptions };
  const merged = gapMinutes === undefined ? linked : mergeTrips(linked, gapMinutes, fleet);
  const used = new Set(merged.flatMap((trip) => [trip.from, trip.to]));
  const which = [
    hasLinks && 'that transfers.txt links with riders aboard',
    gapMinutes !== undefined && `that follow each other at a stop within ${figure(gapMinutes)} min`,
  ].filter(Boolean);
  const sentence = `trips ${which.join(' or ')} are merged, up to half a usable battery each: ${counted(trips.length, 'trip')} became ${figure(merged.length)}. Recovery time, changes of route and kept blocks see only a merged trip's two ends.`;
  return {
    stops: stops.filter((stop) => used.has(stop.id)),
    trips: merged,
    assumptions: [...assumptions, assumption('Timetable', sentence)],
  };
}
