import type { Case } from '../case';
import { quote, type FaultPath } from '../input-error';
import { mayStandAt } from '../pins';
import { either } from '../wording';
import { childOf, isNearMiss, itemsOf, type Draft, type Report } from './draft';
import { fieldName } from './field-names';

const MOST_SUGGESTIONS = 50;

/** Reports an id that is not in one list of the case. */
export type Lookup = (id: string | undefined, path: FaultPath) => void;

/** Reports the ids that repeat in a list, and returns a check for references to it. */
export function indexIds(
  ids: (string | undefined)[] | undefined,
  list: { noun: string; path: FaultPath; key?: string },
  report: Report,
): Lookup {
  const listName = list.path.join('.');
  const firstIndex = new Map<string, number>();
  for (const [id, index] of itemsOf(ids)) {
    const first = firstIndex.get(id);
    if (first === undefined) firstIndex.set(id, index);
    else
      report(
        [...list.path, index, ...(list.key ? [list.key] : [])],
        `${quote(id)} is already used by ${either(`${listName}[${first}]`, `no. ${first + 1}`)}, and each ${list.noun} must be unique. Change or remove one.`,
      );
  }
  let searches = 0;
  return (id, path) => {
    // A list that is itself missing has been reported once, which is enough.
    if (id === undefined || !ids || firstIndex.has(id)) return;
    const meant = searches++ < MOST_SUGGESTIONS && [...firstIndex.keys()].find((known) => isNearMiss(id, known));
    const cure = meant
      ? `Did you mean ${quote(meant)}?`
      : `Add it to ${fieldName(...list.path)}, or use one that is there.`;
    report(path, `${quote(id)} is not a ${list.noun}. ${cure}`);
  };
}

function checkPins(draft: Draft<Case>, needSite: Lookup, needType: Lookup, report: Report): void {
  const pins = draft.fixed?.sites;
  const pinnedStops = pins?.map((pin) => pin?.stop);
  indexIds(pinnedStops, { noun: 'pinned site', path: ['fixed', 'sites'], key: 'stop' }, report);
  for (const [pin, index] of itemsOf(pins)) {
    const path = ['fixed', 'sites', index];
    needSite(pin.stop, [...path, 'stop']);
    for (const type of Object.keys(pin.chargers ?? {})) needType(type, [...path, 'chargers', type]);
    const depots = itemsOf(draft.depots).map(([depot]) => depot);
    for (const [{ id = '', onlyAt }] of itemsOf(draft.depots && draft.chargerTypes))
      if (childOf(pin.chargers, id) && !mayStandAt({ onlyAt }, pin.stop ?? '', { depots }))
        report(
          [...path, 'chargers', id],
          `This type ${either(`has "onlyAt": "${onlyAt}"`, `may only stand at a ${onlyAt}`)}, and the site is a ${onlyAt === 'depot' ? 'terminal' : 'depot'}. Pin another type, or remove its ${fieldName('chargerTypes', 0, 'onlyAt')}.`,
        );
    const site = draft.sites?.find((candidate) => candidate?.stop === pin.stop);
    for (const [size, limit] of [
      ['pvKw', 'pvMaxKw'],
      ['storageKwh', 'storageMaxKwh'],
    ] as const)
      if ((pin[size] ?? 0) > (site?.[limit] ?? Infinity))
        report(
          [...path, size],
          `${pin[size]} is above the site's ${fieldName('sites', 0, limit)} of ${site?.[limit]}. Lower the pin, or raise the limit.`,
        );
  }
  // Pinned counts are keyed by type id, and no JavaScript reader of the file can tell these keys from built-in ones.
  if (pins?.some((pin) => pin?.chargers))
    for (const [{ id }, index] of itemsOf(draft.chargerTypes))
      if (id !== undefined && (id in Object.prototype || id === 'prototype'))
        report(['chargerTypes', index, 'id'], `${quote(id)} is a reserved word where chargers are pinned. Rename it.`);
}

function checkDeadheadTable(draft: Draft<Case>, needStop: Lookup, report: Report): void {
  const rows = draft.deadhead?.table;
  const firstIndex = new Map<string, number>();
  for (const [row, index] of itemsOf(rows)) {
    const path = ['deadhead', 'table', index];
    needStop(row.from, [...path, 'from']);
    needStop(row.to, [...path, 'to']);
    if (row.from === undefined || row.to === undefined) continue;
    const pair = JSON.stringify([row.from, row.to]);
    const first = firstIndex.get(pair);
    if (first === undefined) firstIndex.set(pair, index);
    else if (rows?.[first]?.km !== row.km || rows?.[first]?.minutes !== row.minutes)
      report(
        path,
        `${either(`deadhead.table[${first}]`, `Row ${first + 1}`)} gives other figures for the same two stops. Remove one of the rows.`,
      );
  }
}

function checkRouteGroups({ routeGroups, trips }: Draft<Case>, report: Report): void {
  const routes = routeGroups && trips && [...new Set(trips.map((trip) => trip?.route))];
  const needRoute = indexIds(routes, { noun: 'route of any trip', path: ['trips'] }, report);
  for (const [group, position] of itemsOf(routeGroups))
    for (const [route, at] of itemsOf(group)) needRoute(route, ['routeGroups', position, at]);
}

/** Every id is unique, and every reference leads somewhere. */
export function checkReferences(draft: Draft<Case>, report: Report): void {
  const index = <Key extends string>(
    items: (Partial<Record<Key, string>> | undefined)[] | undefined,
    key: Key,
    noun: string,
    ...path: string[]
  ) => {
    const ids = items?.map((item) => item?.[key]);
    return indexIds(ids, { noun, path, key }, report);
  };
  const needType = index(draft.chargerTypes, 'id', 'charger type', 'chargerTypes');
  const needStop = index(draft.stops, 'id', 'stop', 'stops');
  const needSite = index(draft.sites, 'stop', 'site', 'sites');
  const needNode = index(draft.grid?.nodes, 'id', 'node', 'grid', 'nodes');
  const needScenario = index(draft.scenarios, 'name', 'scenario name', 'scenarios');
  index(draft.days, 'id', 'day type', 'days');
  for (const [day, position] of itemsOf(draft.days))
    for (const [name, at] of itemsOf(day.scenarios)) needScenario(name, ['days', position, 'scenarios', at]);
  index(draft.trips, 'id', 'trip id', 'trips');
  indexIds(draft.depots, { noun: 'depot', path: ['depots'] }, report);

  for (const [depot, position] of itemsOf(draft.depots)) needSite(depot, ['depots', position]);
  for (const [site, position] of itemsOf(draft.sites)) {
    needStop(site.stop, ['sites', position, 'stop']);
    needNode(site.node, ['sites', position, 'node']);
  }
  needNode(draft.grid?.root, ['grid', 'root']);
  for (const end of ['from', 'to'] as const) {
    for (const [line, position] of itemsOf(draft.grid?.lines)) needNode(line[end], ['grid', 'lines', position, end]);
    for (const [trip, position] of itemsOf(draft.trips)) needStop(trip[end], ['trips', position, end]);
  }
  checkDeadheadTable(draft, needStop, report);
  checkRouteGroups(draft, report);
  checkPins(draft, needSite, needType, report);
}
