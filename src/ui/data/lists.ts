import type { Case } from '../../model/case';
import { freshName } from '../../model/edits/fresh-name';
import { withPinnedTypes } from '../../model/edits/references';
import { withoutSite, withoutStop, withSite } from '../../model/edits/sites';
import { routesOf, withDayType, withoutDayType, withTrips } from '../../model/edits/timetable';
import type { FaultPath } from '../../model/input-error';
import { LIMITS } from '../../model/limits';
import { orNone, valueAt, withValueAt } from '../../model/paths';

/** A list of the case that is edited as a table. Its columns come from the schema. */
export interface List {
  path: FaultPath;
  /** One item, as in "Add a trip". */
  noun: string;
  /** The case with one more item at the end, or why it can have none. */
  add(busCase: Case): Case | string;
  /** Whether a column is of no use in this case. */
  hides?(busCase: Case, key: string): boolean;
  /** Removes what would be left dangling without the item. */
  tidy?(busCase: Case, index: number): Case;
  /** In place of `tidy`, where what is left decides what else goes. */
  remove?(busCase: Case, index: number): Case;
  /** What its user must know, beyond the schema's description. */
  note?: string;
  /** The least widths of columns that need more than is usual, in rem. */
  widths?: Partial<Record<string, number>>;
}

export const itemsIn = (busCase: Case, { path }: Pick<List, 'path'>) => (valueAt(busCase, path) ?? []) as unknown[];

export function removeItem(busCase: Case, list: List, index: number): Case {
  if (list.remove) return list.remove(busCase, index);
  const tidied = list.tidy?.(busCase, index) ?? busCase;
  return withValueAt(tidied, list.path, itemsIn(busCase, list).toSpliced(index, 1));
}

function append(busCase: Case, path: FaultPath, item: unknown, limit = Infinity): Case | string {
  const items = itemsIn(busCase, { path });
  if (items.length >= limit) return `A case holds at most ${limit.toLocaleString('en')} of these.`;
  return withValueAt(busCase, path, [...items, item]);
}

const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);
const avoids = (id: string) => (link: { from: string; to: string }) => link.from !== id && link.to !== id;
const NEEDS_A_STOP = 'Add a stop first.';

export const TRIPS: List = {
  path: ['trips'],
  noun: 'trip',
  widths: { km: 5, kwh: 4.5, busTypes: 5.25, services: 6.25 },
  hides: ({ moreBusTypes, days, trips }, key) =>
    (key === 'busTypes' && !moreBusTypes?.length && !trips.some((trip) => trip.busTypes)) ||
    (key === 'services' && !days && !trips.some((trip) => trip.services)),
  remove: (busCase, index) => withTrips(busCase, busCase.trips.toSpliced(index, 1)),
  add(busCase) {
    const { trips, stops } = busCase;
    if (!stops.length) return NEEDS_A_STOP;
    const last = trips.at(-1) ?? { route: '1', from: stops[0].id, to: stops[0].id, start: 450, end: 470, km: 8 };
    const services = trips.at(-1)?.services;
    // The way back, ten minutes after the last trip has arrived.
    const [start, end] = [last.end + 10, last.end + 10 + last.end - last.start];
    const trip = { id: freshName('', idsOf(trips)), route: last.route, from: last.to, to: last.from, start, end };
    return append(busCase, this.path, { ...trip, km: last.km, ...(services && { services }) }, LIMITS.trips);
  },
};

export const DAY_TYPES: List = {
  path: ['days'],
  noun: 'day type',
  widths: { id: 9, service: 7, celsius: 7, scenarios: 16 },
  note: 'A trip runs on the services that it lists under Trips. Deleting a day type deletes the trips that run on no other.',
  add: (busCase) =>
    (busCase.days?.length ?? 0) < LIMITS.dayTypes
      ? withDayType(busCase)
      : `A case holds at most ${LIMITS.dayTypes} of these.`,
  remove: withoutDayType,
};

export const ROUTE_GROUPS: List = {
  path: ['routeGroups'],
  noun: 'route group',
  add(busCase) {
    const grouped = busCase.routeGroups?.flat() ?? [];
    const free = routesOf(busCase).filter((route) => !grouped.includes(route));
    return free.length > 1
      ? append(busCase, this.path, free.slice(0, 2))
      : 'A new group needs two routes that are in none yet.';
  },
  remove: (busCase, index) =>
    withValueAt(busCase, ['routeGroups'], orNone(busCase.routeGroups?.toSpliced(index, 1) ?? [])),
};

export const STOPS: List = {
  path: ['stops'],
  noun: 'stop',
  add(busCase) {
    const id = freshName('Stop ', idsOf(busCase.stops));
    return append(busCase, this.path, { ...busCase.stops.at(-1), id, name: id }, LIMITS.stops);
  },
  tidy(busCase, index) {
    const { id } = busCase.stops[index];
    return withoutStop(withoutSite(busCase, id), id);
  },
};

export const SITES: List = {
  path: ['sites'],
  noun: 'site',
  add(busCase) {
    const { sites, stops } = busCase;
    const stop = stops.find(({ id }) => !sites.some((site) => site.stop === id));
    if (!stop) return 'Every stop is a site already. Add a stop first.';
    return append(busCase, this.path, withSite(busCase, stop.id).sites.at(-1), LIMITS.sites);
  },
  tidy: (busCase, index) => withoutSite(busCase, busCase.sites[index].stop),
};

export const CHARGER_TYPES: List = {
  path: ['chargerTypes'],
  noun: 'charger type',
  add(busCase) {
    const like = busCase.chargerTypes.at(-1) ?? { kw: 150, price: 60_000, lifeYears: 15 };
    return append(busCase, this.path, { ...like, id: freshName('Type ', idsOf(busCase.chargerTypes)) });
  },
  tidy: (busCase, index) => withPinnedTypes(busCase, (id) => (id === busCase.chargerTypes[index].id ? undefined : id)),
};

const likeLastLine = ({ grid }: Case) => grid.lines.at(-1) ?? { rOhm: 0.5, xOhm: 0.4 };

export const NODES: List = {
  path: ['grid', 'nodes'],
  noun: 'node',
  add(busCase) {
    const { nodes, lines } = busCase.grid;
    const id = freshName('', idsOf(nodes));
    const from = nodes.at(-1)?.id;
    const joined = from
      ? withValueAt(busCase, LINES.path, [...lines, { ...likeLastLine(busCase), from, to: id }])
      : busCase;
    return append(joined, this.path, { id, kw: 0, kvar: 0 }, LIMITS.nodes);
  },
  tidy: (busCase, index) =>
    withValueAt(busCase, LINES.path, busCase.grid.lines.filter(avoids(busCase.grid.nodes[index].id))),
};

export const LINES: List = {
  path: ['grid', 'lines'],
  noun: 'line',
  add(busCase) {
    const { root, nodes } = busCase.grid;
    return append(busCase, this.path, { ...likeLastLine(busCase), from: root, to: nodes.at(-1)?.id ?? root });
  },
};

export const DEADHEADS: List = {
  path: ['deadhead', 'table'],
  noun: 'deadhead',
  add(busCase) {
    const listed = new Set(busCase.deadhead.table?.map(({ from, to }) => JSON.stringify([from, to])));
    for (const { id: from } of busCase.stops)
      for (const { id: to } of busCase.stops)
        if (from !== to && !listed.has(JSON.stringify([from, to])))
          return append(busCase, this.path, { from, to, km: 5, minutes: 10 });
    return 'Every pair of stops is listed already.';
  },
};
