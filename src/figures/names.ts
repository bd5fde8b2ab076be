import type { Case } from '../model/case';
import { placeInYear } from '../model/days';
import { feederDoubt } from '../model/made-up-feeder';
import { ROUTE_COLOUR_COUNT, routeColour } from './kit/colours';
import type { LegendItem, Selection } from './kit/figure';

/** "7" for the ids "7" and "bus-7". Any other id stays as it is. */
export const busNumber = (id: string) => /^(?:bus|b)?[ _-]?(\d+)$/i.exec(id)?.[1] ?? id;
export const busName = (id: string) => (/^\d+$/.test(busNumber(id)) ? `Bus ${busNumber(id)}` : id);

export const routeName = (route: string) => (!route ? 'No route' : route.length <= 4 ? `Route ${route}` : route);

export const describeRouteGroups = ({ routeGroups }: Case) => routeGroups?.map((group) => group.join(' + ')).join(', ');

/** A to Z, then AA and on: ties a site on the map to its place on the feeder. Nodes and buses have the numbers. */
export function siteLetter(index: number): string {
  return (index >= 26 ? siteLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

const naturally = new Intl.Collator('en', { numeric: true }).compare;

/** Each route's place in the order of their names, which gives it its colour on every day type. */
export function routeIndices(busCase: Case): Map<string, number> {
  const routes = [...new Set((placeInYear(busCase)?.year ?? busCase).trips.map((trip) => trip.route))].sort(naturally);
  return new Map(routes.map((route, index) => [route, index]));
}

/** Drops a start that all routes share, such as "line_", which leaves a name that fits on a bar. */
export function routeShortener(routes: ReadonlyMap<string, number>): (route: string) => string {
  const names = [...routes.keys()];
  let start = names[0]?.match(/^.*[ _:-](?=.)/)?.[0] ?? '';
  while (!names.every((name) => name.startsWith(start))) start = start.match(/^.*[ _:-](?=.)/)?.[0] ?? '';
  return (route) => route.slice(start.length);
}

export function routeLegend(routes: ReadonlyMap<string, number>, shape: LegendItem['shape']): LegendItem[] {
  if (routes.size > ROUTE_COLOUR_COUNT)
    return [{ label: `${routes.size} routes, in colours that repeat`, colour: routeColour(0), shape }];
  return [...routes].map(([route, index]) => ({ label: routeName(route), colour: routeColour(index), shape }));
}

export type Selected = Selection | null | undefined;

export const selectedId = (selected: Selected, kind: Selection['kind']) =>
  selected?.kind === kind ? selected.id : undefined;

/** The selected node's id, or that of the node that feeds the selected site. */
export function selectedNode(busCase: Case, selected: Selected): string | undefined {
  return selectedId(selected, 'node') ?? busCase.sites.find(({ stop }) => stop === selectedId(selected, 'site'))?.node;
}

export function isSiteSelected(site: Case['sites'][number], selected: Selected): boolean {
  return site.stop === selectedId(selected, 'site') || site.node === selectedId(selected, 'node');
}

export const dayName = (id = '') => `“${id}”`;

/** A sentence that names the day type, for a case that is one of a year's. */
export function dayNote(busCase: Case): string {
  const place = placeInYear(busCase);
  return place ? `Day type: ${place.id}.` : '';
}

/** Names the day type and the scenario, where there is more than one. */
export function scenarioNote(busCase: Case, scenario: number): string {
  return sentences(dayNote(busCase), busCase.scenarios.length > 1 && `Scenario: ${busCase.scenarios[scenario].name}.`);
}

/** Starts the note of every figure that rests on the feeder, so that it stays with a saved picture. */
export const feederNote = (...cases: Case[]): string =>
  [...new Set(cases.flatMap((each) => feederCaveat(each)?.note ?? []))].join(' ');

const FEEDER_CAVEATS = {
  'made-up': {
    label: 'made-up voltage',
    aside: 'on a made-up feeder',
    note: 'The feeder is made up.',
    meaning: 'say nothing about the real grid',
  },
  guessed: {
    label: 'guessed voltage',
    aside: 'on guessed nodes',
    note: 'Where the sites meet the feeder is a guess.',
    meaning: 'may be far off until each site has its real node',
  },
};

/** The words for voltages that are not the real grid's. */
export function feederCaveat(busCase: Case) {
  const doubt = feederDoubt(busCase);
  return doubt && FEEDER_CAVEATS[doubt];
}

export const voltageLabel = (busCase: Case): string => feederCaveat(busCase)?.label ?? 'lowest voltage';

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const sentences = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' ');
