import { withBattery } from '../../model/battery-weight';
import type { Trip } from '../../model/case';
import { addDepotAt, addDepotStop } from '../../model/edits/depots';
import { marginsOf, withMargins } from '../../model/margins';
import { ASSUMED_DEPOT_KM, assumedPosition } from './depot-stops';
import type { Garage } from './garages';
import { endlessTrips, leastOutingKwh, linksOf, mainBus, outingFinder, type Link, type Network } from './reach';

/** An outing may use this share of the usable battery. */
const REACH_SHARE = 0.95;
const BATTERY_STEP_KWH = 50;
export const LARGEST_BATTERY_KWH = 650;
/** The points of recovery time that make a plan about as safe as one of reserve. A year misses it only in its colder half. */
const RECOVERY_FOR_RESERVE = { day: 0.6, year: 0.3 };
const LEAST_RESERVE_PERCENT = 10;
/** Past this many depots, a larger battery is the lesser evil: each depot is a site, and sites cost solving time. */
const MOST_DEPOTS_FOR_RANGE = 12;
const MOST_DEPOTS_FOR_ECONOMY = 6;
/** A way from and back to the depot of up to this length is ordinary, and no reason for another depot. */
const ORDINARY_DEADHEAD_KM = 50;
const WORTHWHILE_SAVING_KM = 1000;

export interface Depot {
  stop: string;
  reason: 'kept' | 'garage' | 'central' | 'range' | 'economy';
  /** The terminal that it is assumed to be near. */
  beside?: string;
  /** The links that it is the nearest depot to. */
  links: Link[];
}

/** By link, for a depot at or beside one stop. */
interface Candidate {
  stop: string;
  kwh: Float32Array;
  deadheadKm: Float32Array;
}

function candidatesOf(network: Network, links: Link[], kept: string[]): Candidate[] {
  const outing = outingFinder(network);
  const stops = new Set([...kept, ...links.flatMap((link) => [link.from, link.to])]);
  return [...stops].map((stop) => {
    const candidate = { stop, kwh: new Float32Array(links.length), deadheadKm: new Float32Array(links.length) };
    links.forEach((link, index) => {
      const { kwh, deadheadKm } = outing(stop, link, kept.includes(stop));
      candidate.kwh[index] = kwh;
      candidate.deadheadKm[index] = deadheadKm;
    });
    return candidate;
  });
}

/** Greedy: a central depot, then more until every trip is in reach, then those that save much driving. */
function chooseDepots(candidates: Candidate[], links: Link[], reachKwh: number, kept: string[]): Depot[] {
  const depots: Depot[] = [];
  const nearest = links.map((): { depot?: Depot; km: number } => ({ km: Infinity }));
  const open = (candidate: Candidate, reason: Depot['reason']) => {
    const depot = { stop: candidate.stop, reason, links: [] };
    depots.push(depot);
    candidate.deadheadKm.forEach((km, index) => {
      if (candidate.kwh[index] <= reachKwh && km < nearest[index].km) nearest[index] = { depot, km };
    });
  };
  const best = (gain: (candidate: Candidate, link: number) => number) =>
    candidates
      .map((candidate) => ({
        candidate,
        gain: links.reduce((sum, link, index) => sum + link.trips.length * gain(candidate, index), 0),
      }))
      .reduce((first, second) => (second.gain > first.gain ? second : first));
  const farKm = (km: number) => Math.max(0, km - ORDINARY_DEADHEAD_KM);

  for (const candidate of candidates) if (kept.includes(candidate.stop)) open(candidate, 'kept');
  while (nearest.some(({ depot }) => !depot)) {
    // A trip in reach counts 1 at no distance, and less the further away it is.
    const { candidate, gain } = best(({ kwh, deadheadKm }, link) =>
      !nearest[link].depot && kwh[link] <= reachKwh ? 1 / (1 + deadheadKm[link] / (4 * ORDINARY_DEADHEAD_KM)) : 0,
    );
    if (!gain) break;
    open(candidate, depots.length ? 'range' : 'central');
  }
  while (!kept.length && depots.length < MOST_DEPOTS_FOR_ECONOMY) {
    const { candidate, gain } = best(({ kwh, deadheadKm }, link) =>
      kwh[link] <= reachKwh ? Math.max(0, farKm(nearest[link].km) - farKm(deadheadKm[link])) : 0,
    );
    if (!(gain >= WORTHWHILE_SAVING_KM)) break;
    open(candidate, 'economy');
  }
  nearest.forEach(({ depot }, index) => depot?.links.push(links[index]));
  return depots.filter((depot) => depot.reason === 'kept' || depot.links.length);
}

/** The network with a battery of at least that size. As with the Battery control, only a priced one has a weight. */
function resized(network: Network, kwh: number): Network {
  const { bus } = network;
  const batteryKwh = BATTERY_STEP_KWH * Math.ceil(kwh / BATTERY_STEP_KWH);
  return {
    ...network,
    bus: withBattery(bus, batteryKwh),
  };
}

function servableLinks(network: Network): Link[] {
  const [outing, bus] = [outingFinder(network), mainBus(network)];
  // A link joins its longest trip's time to its hardest trip's energy, which together may be too much for a day.
  return linksOf(network.trips, bus)
    .flatMap((link) =>
      leastOutingKwh(outing, link) < Infinity ? link : link.trips.flatMap((trip) => linksOf([trip], bus)),
    )
    .filter((link) => leastOutingKwh(outing, link) < Infinity);
}

/** How many times its battery a bus needs, to take every trip from a depot at one of its ends and back. */
function shortfallOf(network: Network): number {
  const outing = outingFinder(network);
  const outingKwh = servableLinks(network).reduce((most, link) => Math.max(most, leastOutingKwh(outing, link)), 0);
  return outingKwh / (REACH_SHARE * mainBus(network).usableKwh);
}

function withRange(network: Network): Network {
  const shortfall = shortfallOf(network);
  // The larger battery weighs more, so it is checked again.
  return shortfall > 1 ? withRange(resized(network, network.bus.batteryKwh * shortfall)) : network;
}

/** As `withRange`, but before the battery outgrows those on sale, recovery time takes the place of some reserve. */
function withRangeOnSale(network: Network): Network {
  const sized = withRange(network);
  if (sized.bus.batteryKwh <= LARGEST_BATTERY_KWH) return sized;
  const [largest, margins] = [resized(network, LARGEST_BATTERY_KWH), marginsOf(network)];
  const lacking = Math.ceil(100 * (shortfallOf(largest) - 1) * (largest.bus.socMax - largest.bus.socMin));
  const givenUp = Math.max(0, Math.min(lacking, margins.reservePercent - LEAST_RESERVE_PERCENT));
  const reservePercent = margins.reservePercent - givenUp;
  const recoveryPercent =
    margins.recoveryPercent + Math.ceil(RECOVERY_FOR_RESERVE[network.days ? 'year' : 'day'] * givenUp);
  return withRange(withMargins(largest, { ...margins, reservePercent, recoveryPercent }));
}

/** A new town's battery and reserve. They last through the `runs` too, unless no battery on sale would. */
export function withNewBattery(network: Network, runs: Trip[]): { network: Network; runs: Trip[] } {
  const { trips } = network;
  const plain = withRangeOnSale(network);
  if (!runs.length || endlessTrips({ ...network, trips: runs }).length) return { network: plain, runs: [] };
  const through = withRangeOnSale({ ...network, trips: [...trips, ...runs] });
  return through.bus.batteryKwh <= Math.max(LARGEST_BATTERY_KWH, plain.bus.batteryKwh)
    ? { network: { ...through, trips }, runs }
    : { network: plain, runs: [] };
}

function depotsFor(network: Network, kept: string[]): Depot[] {
  const links = servableLinks(network);
  if (!links.length) return kept.map((stop) => ({ stop, reason: 'kept', links: [] }));
  // The allowance is for the rounding of energies to single precision.
  const reachKwh = REACH_SHARE * mainBus(network).usableKwh * (1 + 1e-6);
  return chooseDepots(candidatesOf(network, links, kept), links, reachKwh, kept);
}

/** Places and a battery with which every trip can be served from a depot and back. */
function placeDepots(start: Network, kept: string[], isBatteryFree: boolean): { network: Network; depots: Depot[] } {
  const withPlaces = (network: Network) => ({ network, depots: depotsFor(network, kept) });
  let choice = withPlaces(withRange(start));
  // A larger battery can be bought, while a made-up depot may have nowhere to go.
  if (
    isBatteryFree &&
    choice.network.bus.batteryKwh < LARGEST_BATTERY_KWH &&
    choice.depots.some(({ reason }) => reason === 'range')
  ) {
    const fewest = withPlaces(resized(choice.network, LARGEST_BATTERY_KWH)).depots.length;
    while (choice.depots.length > fewest && choice.network.bus.batteryKwh < LARGEST_BATTERY_KWH)
      choice = withPlaces(resized(choice.network, choice.network.bus.batteryKwh + 1));
  }
  for (const factor of [1.25, 1.25, 1.25]) {
    if (choice.depots.length <= Math.max(MOST_DEPOTS_FOR_RANGE, kept.length)) break;
    const larger = withPlaces(resized(choice.network, choice.network.bus.batteryKwh * factor));
    if (larger.depots.length >= choice.depots.length) break;
    choice = larger;
  }
  return choice;
}

interface DepotOptions {
  /** Depots that stay. */
  kept: string[];
  garage?: Garage;
  /** Chains of trips that must be in reach too. */
  runs: Trip[];
  /** Whether nobody has chosen the battery yet. */
  isBatteryFree: boolean;
}

/** The network with its depots as stops of their own, and with the battery that they need. */
export function withDepots(start: Network, { kept, garage, runs, isBatteryFree }: DepotOptions) {
  const atGarage = ({ beside, ...stop }: Garage) => addDepotAt(start, stop, beside);
  const known = garage && atGarage(garage);
  const placed = placeDepots(
    { ...(known?.places ?? start), trips: [...start.trips, ...runs] },
    known ? [...kept, known.stop] : kept,
    isBatteryFree,
  );
  if (!placed.depots.length) placed.depots.push({ stop: start.stops[0].id, reason: 'central', links: [] });

  let network = { ...placed.network, trips: start.trips };
  const isRun = new Set(runs);
  for (const link of placed.depots.flatMap(({ links }) => links))
    link.trips = link.trips.filter((trip) => !isRun.has(trip));
  const depots = placed.depots.map((depot): Depot => {
    if (depot.stop === known?.stop) return { ...depot, reason: 'garage' };
    const terminal = network.stops.find(({ id }) => id === depot.stop);
    if (depot.reason === 'kept' || !terminal) return depot;
    const name = placed.depots.length > 1 ? `Depot near ${terminal.name || terminal.id}` : 'Depot';
    const place = { name, ...assumedPosition(network, terminal) };
    const added = addDepotStop(network, place, { stop: terminal.id, km: ASSUMED_DEPOT_KM });
    network = added.places;
    return { ...depot, stop: added.stop, beside: terminal.id };
  });
  return { network, depots };
}
