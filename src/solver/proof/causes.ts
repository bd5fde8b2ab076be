import { quote } from '../../model/input-error';
import { clockTime } from '../../model/time';
import { generousLayout, isOpen } from '../problem/chargers';
import type { AnnealResult } from '../duties/anneal';
import { leastBy, range, sum, sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import type { Trial } from '../benders/trial';
import type { Cause } from '../types';
import { impossibleVoltages } from './grid-causes';
import { impossibleTrips } from './trip-causes';
import { busesText, failureText, kwhText, siteText } from './words';

const MAX_TRIPS_NAMED = 5;

function impossibleFleet({ busCase }: Problem, fewestForTime: number, fewestBuses: number): Cause[] {
  const pinned = busCase.fixed?.buses;
  if (pinned === undefined || pinned >= fewestBuses) return [];
  const need =
    pinned < fewestForTime
      ? `${fewestForTime}, whatever their batteries`
      : `${fewestBuses} with these batteries and chargers`;
  const message = `The fleet is pinned at ${busesText(pinned)}, but the timetable needs at least ${need}. Raise the pin, or remove it.`;
  return [{ kind: 'fleet', message }];
}

function impossibleSites(problem: Problem): Cause[] {
  const { timetable, sites, chargerTypes } = problem;
  const layout = generousLayout(problem);
  const mostKw = sites.map(({ maxKw, pinnedChargers }) =>
    Math.min(maxKw, pinnedChargers ? sumOf(pinnedChargers, (count, type) => count * chargerTypes[type].kw) : Infinity),
  );
  const named = (list: number[]) => list.map((site) => siteText(problem, site)).join(', ');
  const cure = 'Raise the connection limit, or unpin the chargers.';
  if (timetable.kwh.every((kwh) => kwh > 0) && timetable.depots.every((depot) => mostKw[depot] === 0)) {
    const message = `Buses must be refilled at their depot, but ${named(timetable.depots)} can deliver no power. ${cure}`;
    return [{ kind: 'site', message }];
  }
  const [neededKwh, maxKwh] = [sum(timetable.kwh), 24 * sum(mostKw)];
  if (neededKwh <= maxKwh) return [];
  const delivering = range(sites.length).filter((site) => isOpen(layout[site]));
  const message = `The trips use ${kwhText(neededKwh)} a day, but ${named(delivering)} can deliver at most ${kwhText(maxKwh)}, even at full power all day. ${cure}`;
  return [{ kind: 'site', message }];
}

/** Reasons that prove, before any search, that the case has no plan. */
export function provenCauses(problem: Problem, fewestForTime: number, fewestBuses: number): Cause[] {
  const trips = impossibleTrips(problem);
  const more: Cause = {
    kind: 'trip',
    message: `${trips.length - MAX_TRIPS_NAMED} more trips cannot be served either.`,
  };
  return [
    ...(trips.length > MAX_TRIPS_NAMED + 1 ? [...trips.slice(0, MAX_TRIPS_NAMED), more] : trips),
    ...impossibleFleet(problem, fewestForTime, fewestBuses),
    ...impossibleSites(problem),
    ...impossibleVoltages(problem),
  ];
}

export interface Attempts {
  unrepaired?: AnnealResult;
  best?: Trial;
  refusal?: string;
}

/** Where the search's best attempt broke down. It proves nothing, and is worded so. */
export function nearestMiss(problem: Problem, { unrepaired, best, refusal }: Attempts): Cause {
  const { timetable, busCase } = problem;
  const pinned = busCase.fixed?.buses;
  const fleetCure = pinned === undefined ? '' : `, or more than the ${busesText(pinned)} pinned`;
  if (unrepaired && !best) {
    const duty = leastBy(range(unrepaired.duties.length), (at) => -unrepaired.shortKwhByDuty[at]) ?? 0;
    const trip = leastBy(unrepaired.duties[duty].trips, (each) => -timetable.kwh[each]) ?? 0;
    const message = `In the closest attempt, the bus that serves trip ${quote(timetable.trips[trip].id)} runs ${kwhText(unrepaired.shortKwhByDuty[duty])} short. Try a larger battery, or another site to charge at${fleetCure}.`;
    return { kind: pinned === undefined ? 'trip' : 'fleet', message };
  }
  if (best?.failure) {
    const message = `In the closest attempt, ${failureText(problem, best.failure.scenario, best.failure)}. Try a wider voltage limit, less other demand, or more room for PV and storage.`;
    return { kind: 'voltage', message };
  }
  if (best && best.shortKwh > 0) {
    const { shortKwhByStay } = best.proposal;
    const { site, start } =
      best.charging.stays[leastBy(range(shortKwhByStay.length), (at) => -shortKwhByStay[at]) ?? 0];
    const message = `In the closest attempt, the buses lack ${kwhText(best.shortKwh)}, most of all at ${siteText(problem, site)} from ${clockTime(start)}: its chargers, its connection or the feeder cannot deliver enough. Try raising those, or a larger battery${fleetCure}.`;
    return { kind: 'site', message };
  }
  const reason = refusal ?? 'The charging could not be fitted within the voltage limits in every time step.';
  return { kind: 'search', message: `${reason} Try another seed, or more effort.` };
}
