import { leastOutingKwh, linksOf, outingFinder, usableKwh, type Link, type Network } from './reach';

/** An outing may use this share of the usable battery. */
const REACH_SHARE = 0.95;
const BATTERY_STEP_KWH = 50;
/** Past this many depots, a larger battery is the lesser evil: each depot is a site, and sites cost solving time. */
const MOST_DEPOTS_FOR_RANGE = 12;
const MOST_DEPOTS_FOR_ECONOMY = 6;
/** A way from and back to the depot of up to this length is ordinary, and no reason for another depot. */
const ORDINARY_DEADHEAD_KM = 50;
const WORTHWHILE_SAVING_KM = 1000;

export interface Depot {
  stop: string;
  reason: 'kept' | 'central' | 'range' | 'economy';
  /** The links that it is the nearest depot to. */
  links: Link[];
}

/** By link, for a depot at one stop. */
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
      const { kwh, deadheadKm } = outing(stop, link);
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

/** Depots and a battery with which every trip can be served from a depot and back. `kept` depots stay. */
export function placeDepots(network: Network, kept: string[]): { depots: Depot[]; batteryKwh: number } {
  if (!network.trips.length)
    return { depots: kept.map((stop) => ({ stop, reason: 'kept', links: [] })), batteryKwh: network.bus.batteryKwh };
  const outing = outingFinder(network);
  // A link joins its longest trip's time to its hardest trip's energy, which together may be too much for a day.
  const links = linksOf(network).flatMap((link) =>
    leastOutingKwh(outing, link) < Infinity
      ? link
      : link.trips.flatMap((trip) => linksOf({ ...network, trips: [trip] })),
  );
  const candidates = candidatesOf(network, links, kept);
  const reachPerKwh = (REACH_SHARE * usableKwh(network.bus)) / network.bus.batteryKwh;
  const roundedUp = (kwh: number) => BATTERY_STEP_KWH * Math.ceil(kwh / BATTERY_STEP_KWH);
  const withBattery = (batteryKwh: number) => ({
    // The allowance is for the rounding of energies to single precision.
    depots: chooseDepots(candidates, links, batteryKwh * reachPerKwh * (1 + 1e-6), kept),
    batteryKwh,
  });

  const neededKwh = links.reduce((most, link) => Math.max(most, leastOutingKwh(outing, link)), 0) / reachPerKwh;
  let choice = withBattery(neededKwh > network.bus.batteryKwh ? roundedUp(neededKwh) : network.bus.batteryKwh);
  for (const factor of [1.25, 1.25, 1.25]) {
    if (choice.depots.length <= Math.max(MOST_DEPOTS_FOR_RANGE, kept.length)) break;
    const larger = withBattery(roundedUp(choice.batteryKwh * factor));
    if (larger.depots.length >= choice.depots.length) break;
    choice = larger;
  }
  return choice;
}
