import { InputError, quoteSome } from '../../../model/input-error';
import { either } from '../../../model/wording';
import { named } from '../../tabular/words';
import { nameOf, numberOf } from './cells';
import { ById } from './collections';
import type { FeedRoute, OptionalKind } from './feed';
import { readOptionalRows, readRows } from './rows';
import type { Tables } from './tables';

const BASIC_MODES = ['tram', 'metro', 'rail', 'bus', 'ferry', 'cable tram', 'aerial lift', 'funicular'];
/** The extended route types, by their hundreds. */
// prettier-ignore
const EXTENDED_MODES = [
  'other', 'rail', 'bus', 'rail', 'metro', 'metro', 'metro', 'bus', 'bus', 'tram', 'ferry', 'air', 'ferry',
  'aerial lift', 'funicular', 'taxi',
];
/** 715 is "demand and response", and 717 "share taxi". */
const OPTIONAL_TYPES = { trolleybuses: /^(11|8\d\d|trolleybus)$/i, booked: /^71[57]$/ };

function optionalKindOf(routeType: string): OptionalKind | undefined {
  const type = String(numberOf(routeType) || routeType);
  return (['trolleybuses', 'booked'] as const).find((kind) => OPTIONAL_TYPES[kind].test(type));
}

function modeOf(routeType: string): string {
  if (/^(bus|)$/i.test(routeType) || optionalKindOf(routeType)) return 'bus';
  const code = numberOf(routeType);
  return BASIC_MODES[code] ?? EXTENDED_MODES[Math.floor(code / 100)] ?? 'other';
}

export async function readRoutes(tables: Tables): Promise<ById<FeedRoute>> {
  const routes = new ById<FeedRoute>();
  const columns = {
    required: ['route_id', 'route_type'],
    optional: ['route_short_name', 'route_long_name', 'continuous_pickup', 'agency_id'],
  } as const;
  await readRows(tables.routes, columns, (row) => {
    if (routes.has(row.route_id)) return;
    const mode = modeOf(row.route_type);
    routes.add(row.route_id, {
      id: row.route_id,
      label: nameOf(row.route_short_name || row.route_long_name || row.route_id),
      longName: row.route_short_name && nameOf(row.route_long_name),
      operator: row.agency_id,
      otherMode: mode === 'bus' ? undefined : mode,
      optional: optionalKindOf(row.route_type),
      hailing: row.continuous_pickup,
      paths: [],
    });
  });
  return routes;
}

export async function readAgencyNames(tables: Tables): Promise<string> {
  const names = new Set<string>();
  await readOptionalRows(tables.agency, { required: ['agency_name'] }, (row) => names.add(nameOf(row.agency_name)));
  return named([...names], names.size > 2 ? 1 : 2);
}

/** The ids of the bus routes that people mean by `names`: each is a short name, or else an id or a long name. */
export function findRoutes(routes: FeedRoute[], names: string[]): string[] {
  const buses = routes.filter((route) => !route.otherMode);
  const matches = names.map((name) =>
    (['label', 'id', 'longName'] as const)
      .map((field) => buses.filter((route) => route[field].toLowerCase() === name.toLowerCase()))
      .find((found) => found.length),
  );
  const unknown = names.filter((_, index) => !matches[index]);
  if (unknown.length) {
    const labels = [...new Set(buses.map((route) => route.label))];
    throw new InputError(
      `The feed has no bus route ${quoteSome(unknown)}. It has ${quoteSome(labels, 60)}.`,
      either('--routes', 'Routes'),
    );
  }
  return matches.flatMap((found) => found?.map((route) => route.id) ?? []);
}
