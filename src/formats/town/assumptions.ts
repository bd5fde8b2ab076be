import type { Case } from '../../model/case';
import { hashData } from '../../model/hash';
import { isNodeGuessed } from '../../model/made-up-feeder';

const placesOf = ({ stops }: Case, ids: string[]) => {
  const wanted = new Set(ids);
  return stops.filter(({ id }) => wanted.has(id)).map(({ id, lat, lon }) => [id, lat, lon]);
};
const tripKm = ({ trips }: Case) => trips.map(({ km }) => km);
/** Each shape once, since an import of one profile repeats the others. */
const profiles = ({ scenarios }: Case, profile: 'price' | 'pv' | 'load') =>
  [...new Set(scenarios.map((scenario) => scenario[profile].join()))].sort();

/** The fields that the sentences of each topic speak of. */
const FIELDS = {
  Timetable: ({ trips }) => trips.map(({ id, start, end, km }) => [id, start, end, km]),
  Distances: tripKm,
  Stops: (busCase) =>
    placesOf(
      busCase,
      busCase.trips.flatMap(({ from, to }) => [from, to]),
    ),
  Deadheads: ({ deadhead }) => [deadhead.detourFactor, deadhead.speedKmh],
  Buses: ({ bus, rules, currency, driverPerHour }) => [
    bus.price,
    bus.batteryPricePerKwh,
    bus.kwhPerKm,
    rules.minLayoverMinutes,
    currency,
    driverPerHour ?? 0,
  ],
  Margins: ({ bus, rules }) => [bus.socMin, rules.recoveryShare, rules.plugMinutes],
  Ageing: ({ bus }) => bus.socMax,
  Fleet: ({ spareShare, routeChangeCost, currency }) => [spareShare, routeChangeCost, currency],
  Blocks: ({ rules }) => rules.keepBlocks ?? false,
  Connection: ({ gridConnection, currency }) => [gridConnection, currency],
  Nodes: ({ sites }) => sites.filter(isNodeGuessed).map(({ node }) => node),
  Diesel: ({ moreBusTypes = [] }) => moreBusTypes.filter(({ fuel }) => fuel).map(({ mostBuses }) => mostBuses === 0),
  Weather: ({ celsius, bus, days }) => [celsius, bus.auxiliary, ...(days?.map((day) => day.celsius) ?? [])],
  Country: (busCase) => [busCase.peakPerKwMonth, busCase.meterMinutes, busCase.gridCo2KgPerMwh, busCase.currency],
  Money: ({ currency, bus }) => [currency, bus.price],
  Battery: (busCase) => [
    busCase.bus.batteryKwh,
    busCase.bus.kwhPerKm,
    busCase.celsius,
    tripKm(busCase),
    placesOf(busCase, busCase.depots),
  ],
  Equipment: ({ chargerTypes, rules }) => [
    chargerTypes.map(({ kw, onlyAt }) => [kw, onlyAt]),
    rules.busesPerDepotCharger,
  ],
  Depots: (busCase) => placesOf(busCase, busCase.depots),
  Sites: ({ sites, depots, currency }) => [
    currency,
    sites.map((site) => [
      depots.includes(site.stop) || site.stop,
      site.pvMaxKw,
      site.storageMaxKwh,
      site.opening?.price,
    ]),
  ],
  Feeder: ({ grid }) => [grid.baseKv, grid.root, grid.vMin, grid.vMax, grid.nodes, grid.lines],
  Prices: (busCase) => [busCase.currency, profiles(busCase, 'price')],
  Sun: (busCase) => profiles(busCase, 'pv'),
  Demand: (busCase) => profiles(busCase, 'load'),
} satisfies Record<string, (busCase: Case) => unknown>;

/** An assumption starts with its topic, so that a later import can replace those that it settles. */
export type Topic = keyof typeof FIELDS;

export const assumption = (topic: Topic, sentence: string): string => `${topic}: ${sentence}`;

export function withoutTopics(assumptions: readonly string[] = [], topics: readonly Topic[]): string[] {
  return assumptions.filter((text) => !topics.some((topic) => text.startsWith(`${topic}: `)));
}

const topicOf = (text: string) => (Object.keys(FIELDS) as Topic[]).find((topic) => text.startsWith(`${topic}: `));
export const fingerprint = (data: unknown) => hashData([data]).slice(0, 8);

/** Ties a sentence to the fields that it speaks of. A description has no topic, and speaks of the trips. */
const stamp = (text: string, busCase: Case) =>
  `${fingerprint(text)}:${fingerprint(FIELDS[topicOf(text) ?? 'Timetable'](busCase))}`;

/** Only what an import wrote has a stamp, and loses it as soon as a user rewrites it. */
function stampOf(text: string, { stamps = [] }: Case): string | undefined {
  const start = `${fingerprint(text)}:`;
  return stamps.find((each) => each.startsWith(start));
}

/** The case without the sentences that an edit has outdated. They are only left out, so they return if it is reversed. */
export function withTrueNotes(busCase: Case): Case {
  if (!busCase.stamps) return busCase;
  const holds = (text: string) => [undefined, stamp(text, busCase)].includes(stampOf(text, busCase));
  const { description, assumptions } = busCase;
  const noted = { ...busCase, ...(assumptions && { assumptions: assumptions.filter(holds) }) };
  if (description && !holds(description)) delete noted.description;
  return noted;
}

/**
 * Ends every import. It stamps what was `written` now, and drops those assumptions of the case `before` whose fields the
 * import has changed.
 */
export function withStamps(busCase: Case, written: readonly string[], before = busCase): Case {
  const stampFor = (text: string) => (written.includes(text) ? stamp(text, busCase) : stampOf(text, before));
  const holds = (text: string) => !topicOf(text) || (stampFor(text) ?? stamp(text, before)) === stamp(text, busCase);
  const assumptions = busCase.assumptions?.filter(holds) ?? [];
  const stamps = [busCase.description ?? '', ...assumptions].flatMap((text) => stampFor(text) ?? []);
  return { ...busCase, assumptions, stamps };
}
