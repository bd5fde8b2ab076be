import { greatest, maxIndex } from 'd3-array';
import { quote } from '../../model/input-error';
import { clockTime } from '../../model/time';
import type { Trial } from '../benders/trial';
import type { AnnealResult } from '../duties/anneal';
import type { DutyFault, PricedDuty } from '../duties/roster';
import type { Problem } from '../problem/problem';
import type { Cause } from '../types';
import { busesText, gridCause, kwhText, siteText } from './words';

export interface Attempts {
  unrepaired?: AnnealResult;
  best?: Trial;
  refusal?: string;
}

export const DUTIES_DO_NOT_FIT: Cause = {
  kind: 'search',
  message: "That plan's duties and chargers do not work in this case. Plan it afresh.",
};

function shortDutyCause(problem: Problem, { trips, type, shortKwh, fault }: PricedDuty, fleetCure: string): Cause {
  const { timetable, busTypes } = problem;
  const { tripKwh, isBarred, id } = busTypes[type];
  const named = (trip = trips[0]) => `trip ${quote(timetable.trips[trip].id)}`;
  const [first, last] = [named(), named(trips.at(-1))];
  const texts: Record<DutyFault | 'energy', string> = {
    energy: `the bus that serves ${named(greatest(trips, (trip) => tripKwh[trip]))} runs ${kwhText(shortKwh)} short. Try a larger battery, or another site to charge at${fleetCure}.`,
    'no depot': `no depot has both a way to ${first} and a way back from ${last}. Try listing those deadheads, or giving their stops coordinates${fleetCure}.`,
    'over a day': `the bus that serves ${first} and ${last} is away for more than 24 hours. Try a nearer depot${fleetCure}.`,
    'barred type': `${named(trips.find((trip) => isBarred[trip]))} is left to a bus of type ${quote(id)}, which its busTypes rule out. Try allowing that type, or more buses of the others (mostBuses)${fleetCure}.`,
    'no bus left': `no bus is left for ${first}. Try raising the types' limits (mostBuses), or the depots' chargers (busesPerDepotCharger).`,
  };
  const kind = fleetCure || fault === 'no bus left' ? 'fleet' : 'trip';
  return { kind, message: `In the closest attempt, ${texts[fault ?? 'energy']}` };
}

/** Where the search's best attempt broke down. It proves nothing, and is worded so. */
export function nearestMiss(problem: Problem, { unrepaired, best, refusal }: Attempts): Cause {
  const { busCase, maxBuses, timetable } = problem;
  const limit = busCase.fixed?.buses === maxBuses ? 'pinned' : "that the types' limits (mostBuses) allow";
  const isLimited = maxBuses < timetable.tripCount || busCase.fixed?.buses === maxBuses;
  const fleetCure = isLimited ? `, or more than the ${busesText(maxBuses)} ${limit}` : '';
  if (unrepaired && !best) {
    const { shortDuties } = unrepaired;
    return shortDutyCause(problem, shortDuties.find(({ fault }) => fault) ?? shortDuties[0], fleetCure);
  }
  if (best?.failure) return gridCause(problem, 'In the closest attempt,', best.failure.scenario, best.failure);
  if (best && best.shortKwh > 0) {
    const { site, start } = best.charging.stays[maxIndex(best.proposal.shortKwhByStay)];
    const message = `In the closest attempt, the buses lack ${kwhText(best.shortKwh)}, most of all at ${siteText(problem, site)} from ${clockTime(start)}: its chargers, its connection or the feeder cannot deliver enough. Try raising those, or a larger battery${fleetCure}.`;
    return { kind: 'site', message };
  }
  const reason = refusal ?? "The charging could not be fitted within the grid's limits in every time step.";
  return { kind: 'search', message: `${reason} Try another seed, or more effort.` };
}
