import { withBattery } from '../../model/battery-weight';
import type { Trip } from '../../model/case';
import { addDepotAt, addDepotStop } from '../../model/edits/depots';
import { ASSUMED_DEPOT_KM, assumedPosition } from './depot-stops';
import type { Garage } from './garages';
import { endlessTrips, leastOutingKwh, linksOf, mainBus, outingFinder, type Link, type Network } from './reach';

/** An outing may use this share of the usable battery. */
const REACH_SHARE = 0.95;
const BATTERY_STEP_KWH = 50;
export const LARGEST_BATTERY_KWH = 650;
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

/** The network with a battery that takes every trip from a depot at one of its ends and back. */
function withRange(network: Network): Network {
  const outing = outingFinder(network);
  const outingKwh = servableLinks(network).reduce((most, link) => Math.max(most, leastOutingKwh(outing, link)), 0);
  const shortfall = outingKwh / (REACH_SHARE * mainBus(network).usableKwh);
  // The larger battery weighs more, so it is checked again.
  return shortfall > 1 ? withRange(resized(network, network.bus.batteryKwh * shortfall)) : network;
}

/** The network with a battery that takes a bus through each of these runs, if one is on sale. */
export function withRangeFor(network: Network, runs: Trip[]): Network | undefined {
  const asTrips = { ...network, trips: runs };
  if (endlessTrips(asTrips).length) return undefined;
  const { bus } = withRange(asTrips);
  return bus.batteryKwh <= Math.max(LARGEST_BATTERY_KWH, network.bus.batteryKwh) ? { ...network, bus } : undefined;
}

function depotsFor(network: Network, kept: string[]): Depot[] {
  const links = servableLinks(network);
  if (!links.length) return kept.map((stop) => ({ stop, reason: 'kept', links: [] }));
  // The allowance is for the rounding of energies to single precision.
  const reachKwh = REACH_SHARE * mainBus(network).usableKwh * (1 + 1e-6);
  return chooseDepots(candidatesOf(network, links, kept), links, reachKwh, kept);
}

/** Places and a battery with which every trip can be served from a depot and back. */
function placeDepots(start: Network, kept: string[]): { network: Network; depots: Depot[] } {
  const withPlaces = (network: Network) => ({ network, depots: depotsFor(network, kept) });
  let choice = withPlaces(withRange(start));
  for (const factor of [1.25, 1.25, 1.25]) {
    if (choice.depots.length <= Math.max(MOST_DEPOTS_FOR_RANGE, kept.length)) break;
    const larger = withPlaces(resized(choice.network, choice.network.bus.batteryKwh * factor));
    if (larger.depots.length >= choice.depots.length) break;
    choice = larger;
  }
  return choice;
}

/** The network with its depots as stops of their own, and with the battery that they need. `kept` depots stay. */
export function withDepots(start: Network, { kept, garage }: { kept: string[]; garage?: Garage }) {
  const atGarage = ({ beside, ...stop }: Garage) => addDepotAt(start, stop, beside);
  const known = garage && atGarage(garage);
  const placed = placeDepots(known?.places ?? start, known ? [...kept, known.stop] : kept);
  if (!placed.depots.length) placed.depots.push({ stop: start.stops[0].id, reason: 'central', links: [] });

  let { network } = placed;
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
