// An outline in few bytes, so that a link with a plan still makes a coarse QR code. docs/links.md gives the format.
import * as v from 'valibot';
import { busTypesOf } from '../../../model/bus-types';
import type { Case, Trip } from '../../../model/case';
import { dayTypesOf } from '../../../model/days';
import type { Outline, OutlinedDuty } from '../../../model/outline';

const ZERO = '0'.charCodeAt(0);
/** Only pins give a plan more chargers than trips. */
const MOST_SPARE_CHARGERS = 1000;
const count = v.pipe(v.number(), v.integer(), v.minValue(0));

const pairs = v.array(v.tuple([count, count]));
const daySchema = v.tuple([v.string(), pairs, v.array(v.tuple([v.number(), count]))]);
type DayCode = v.InferOutput<typeof daySchema>;

/** The first day type's duties, what is built, and then each later day type. */
export const codeSchema = v.tupleWithRest(
  [...daySchema.items, v.array(v.union([pairs.item, v.strictTuple([count])]))],
  daySchema,
);
export type OutlineCode = v.InferOutput<typeof codeSchema>;

interface Running {
  duty: OutlinedDuty;
  last: Trip;
}

const siteIndex = ({ sites }: Case, stop: string) => sites.findIndex((site) => site.stop === stop);
const inOrder = ({ trips }: Case) => trips.toSorted((a, b) => a.start - b.start || a.end - b.end);

/** The buses out so far, the likeliest for a trip first: free, at its first stop, and the latest to have come. */
function likeliest(buses: Running[], { from, start }: Trip): Running[] {
  const rank = ({ last }: Running) => (last.end > start ? 2 : Number(last.to !== from));
  return buses.toSorted((a, b) => rank(a) - rank(b) || b.last.end - a.last.end);
}

function encodeDay(busCase: Case, duties: OutlinedDuty[], chargers: Outline['chargers']): DayCode {
  const typeIds = busTypesOf(busCase).map(({ id }) => id);
  const withChargers = new Set(chargers.map(({ site }) => site));
  const servers = new Map(duties.flatMap((duty) => duty.trips.map((id, at) => [id, { duty, call: duty.calls[at] }])));
  const running: Running[] = [];
  const [homes, calls]: [number, number][][] = [[], []];
  let lastCallAt = 0;

  const picks = inOrder(busCase).map((trip, at) => {
    const server = servers.get(trip.id);
    // The outline is another case's, and its code will decode to nothing.
    if (!server) return '';
    const { duty, call } = server;
    const choices = likeliest(running, trip);
    const pick = choices.findIndex((bus) => bus.duty === duty);
    if (pick < 0) {
      running.push({ duty, last: trip });
      homes.push([siteIndex(busCase, duty.depot), Math.max(0, typeIds.indexOf(duty.type ?? ''))]);
    } else {
      // A bus that arrives beside a charger may use it without being told.
      if (call !== undefined && !(call === choices[pick].last.to && withChargers.has(call))) {
        calls.push([at - lastCallAt, siteIndex(busCase, call)]);
        lastCallAt = at;
      }
      choices[pick].last = trip;
    }
    return String.fromCharCode(ZERO + pick + 1);
  });
  return [picks.join(''), homes, calls];
}

export function encodeOutline(busCase: Case, { chargers, suppliedSites, duties, moreDays }: Outline): OutlineCode {
  const [first, ...later] = dayTypesOf(busCase).map(({ id, busCase: dayCase }, day) =>
    encodeDay(dayCase, day ? (moreDays?.find((more) => more.day === id)?.duties ?? []) : duties, chargers),
  );
  const built = chargers.map(({ site, type }): [number, number] => [
    siteIndex(busCase, site),
    busCase.chargerTypes.findIndex(({ id }) => id === type),
  ]);
  return [...first, [...built, ...suppliedSites.map((site): [number] => [siteIndex(busCase, site)])], ...later];
}

function decodeDay(busCase: Case, [picks, homes, calls]: DayCode): OutlinedDuty[] | undefined {
  const { sites, depots } = busCase;
  const types = busTypesOf(busCase);
  if (picks.length !== busCase.trips.length || calls.some(([, site]) => !sites[site])) return undefined;

  let callAt = 0;
  const callsByTrip = new Map(calls.map(([after, site]) => [(callAt += after), sites[site].stop]));
  const running: Running[] = [];
  for (const [at, trip] of inOrder(busCase).entries()) {
    const pick = picks.charCodeAt(at) - ZERO - 1;
    if (pick === -1) {
      const [site = -1, type = -1] = homes[running.length] ?? [];
      if (!depots.includes(sites[site]?.stop) || !types[type]) return undefined;
      running.push({ duty: { depot: sites[site].stop, type: types[type].id, trips: [], calls: [] }, last: trip });
    }
    const bus = pick === -1 ? running.at(-1) : likeliest(running, trip)[pick];
    if (!bus) return undefined;
    bus.duty.trips.push(trip.id);
    bus.duty.calls.push(callsByTrip.get(at));
    bus.last = trip;
  }
  return running.map(({ duty }) => duty);
}

/** Undefined for a code that does not fit the case. */
export function decodeOutline(busCase: Case, code: unknown): Outline | undefined {
  if (!v.is(codeSchema, code)) return undefined;
  const [picks, homes, calls, built, ...later] = code;
  const { sites, chargerTypes, trips } = busCase;
  const [dayTypes, dayCodes] = [dayTypesOf(busCase), [[picks, homes, calls] as DayCode, ...later]];
  if (
    dayCodes.length !== dayTypes.length ||
    built.length > trips.length + MOST_SPARE_CHARGERS ||
    built.some(([site, type = 0]) => !sites[site] || !chargerTypes[type])
  )
    return undefined;

  const days = dayTypes.flatMap(({ id = '', busCase: dayCase }, day) => {
    const duties = decodeDay(dayCase, dayCodes[day]);
    return duties ? { day: id, duties } : [];
  });
  if (days.length < dayTypes.length) return undefined;
  return {
    duties: days[0].duties,
    chargers: built.flatMap(([site, type]) =>
      type === undefined ? [] : { site: sites[site].stop, type: chargerTypes[type].id },
    ),
    suppliedSites: built.flatMap(([site, type]) => (type === undefined ? sites[site].stop : [])),
    ...(later.length > 0 && { moreDays: days.slice(1) }),
  };
}
