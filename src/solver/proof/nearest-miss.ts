import { greatest, maxIndex } from 'd3-array';
import type { Cure } from '../../model/cures';
import { quote } from '../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../model/time';
import type { Trial } from '../benders/trial';
import type { AnnealResult } from '../duties/anneal';
import type { DutyFault, PricedDuty } from '../duties/roster';
import { sum, sumOf } from '../numbers';
import type { Problem, ProblemBusType } from '../problem/problem';
import type { Year } from '../problem/year';
import type { Cause } from '../types';
import { batteryCure, blockCures, capCures, chargingLimitCure, fleetPinCure, recoveryCures, siteCures } from './cures';
import { causeOf, gridCause, onDay, siteText } from './words';

export interface Attempts {
  unrepaired?: AnnealResult & { day: number };
  /** A day type that has been proven to have no plan. */
  impossibleDay?: Problem;
  best?: Trial;
  refusal?: string;
}

export const DUTIES_DO_NOT_FIT = causeOf(
  'search',
  "That plan's duties and chargers do not work in this case. Plan it afresh.",
);

const NIGHT_HOURS = 8;

/** The pin and the types' limits, where they keep a trip from having a bus of its own. */
function fleetCures(problem: Problem): Cure[] {
  const { busCase, busTypes, timetable, maxBuses } = problem;
  const isPinned = busCase.fixed?.buses === maxBuses && maxBuses < timetable.tripCount;
  const capped = busTypes.filter(({ mostBuses }) => mostBuses <= maxBuses);
  return [...(isPinned ? [fleetPinCure(maxBuses + 1)] : []), ...capCures(problem, capped, 1)];
}

/** Whether the bus's own limit, and not the chargers', keeps it from refilling in so many hours. */
const isSlow = ({ busCase }: Problem, { maxChargeKw, usableKwh }: ProblemBusType, hours: number) =>
  maxChargeKw * hours < usableKwh && busCase.chargerTypes.some(({ kw }) => kw > maxChargeKw);

function energyCures(problem: Problem, { trips, type, shortKwh }: PricedDuty): Cure[] {
  const { timetable, busTypes, sites } = problem;
  const bus = busTypes[type];
  const nightHours = (DAY_MINUTES - timetable.end[trips[trips.length - 1]] + timetable.start[trips[0]]) / 60;
  const slow = isSlow(problem, bus, nightHours) ? [chargingLimitCure(problem, bus)] : [];
  // A bus that cannot regain its trips' energy in a whole day gains nothing from a larger battery.
  if (
    slow.length &&
    bus.maxChargeKw * 24 <
      Math.max(
        bus.usableKwh,
        sumOf(trips, (trip) => bus.tripKwh[trip]),
      )
  )
    return slow;
  const pinned = timetable.depots.filter((depot) => sites[depot].pinnedChargers);
  const chargers = siteCures(problem, pinned).filter(({ lever }) => lever === 'chargers');
  return [...slow, batteryCure(problem, bus, bus.usableKwh + shortKwh), ...chargers, { lever: 'site' }];
}

function shortDutyCause(problem: Problem, duty: PricedDuty): Cause {
  const { trips, type, fault } = duty;
  const { tripKwh, isBarred, id } = problem.busTypes[type];
  const named = (trip = trips[0]) => `trip ${quote(problem.timetable.trips[trip].id)}`;
  const [first, last] = [named(), named(trips.at(-1))];
  const misses: Record<DutyFault | 'energy', [string, ...Cure[]]> = {
    energy: [
      `the bus that serves ${named(greatest(trips, (trip) => tripKwh[trip]))} runs short of energy`,
      ...(fault ? [] : energyCures(problem, duty)),
    ],
    'no depot': [`no depot has both a way to ${first} and a way back from ${last}`, { lever: 'deadheads' }],
    'over a day': [`the bus that serves ${first} and ${last} is away for more than 24 hours`, { lever: 'depot' }],
    'barred type': [
      `${named(trips.find((trip) => isBarred[trip]))} is left to a bus of type ${quote(id)}, which may not serve it`,
      { lever: 'tripTypes' },
    ],
    'no bus left': [
      `no bus is left for ${first}`,
      ...(problem.busCase.rules.busesPerDepotCharger ? [{ lever: 'busesPerCharger' } as const] : []),
    ],
  };
  const [miss, ...cures] = misses[fault ?? 'energy'];
  const fleet = fleetCures(problem);
  return causeOf(fleet.length || fault === 'no bus left' ? 'fleet' : 'trip', `In the closest attempt, ${miss}.`, [
    ...fleet,
    ...blockCures(problem),
    ...cures,
    ...(fault ? [] : recoveryCures(problem)),
  ]);
}

/** Where the search's best attempt broke down. That proves nothing, so it gives no figure. */
export function nearestMiss({ dayTypes }: Year, attempts: Attempts, isProven: boolean): Cause {
  const { unrepaired, best, impossibleDay } = attempts;
  const shortDay = best?.shortKwh ? maxIndex(best.proposal.days, (day) => sum(day.shortKwhByStay)) : undefined;
  const day = (best ? (best.failure?.day ?? shortDay) : unrepaired?.day) ?? impossibleDay?.index;
  const cause = missOn(dayTypes[day ?? 0], attempts, isProven);
  return day === undefined ? cause : onDay(dayTypes[day], cause);
}

function missOn(problem: Problem, { unrepaired, best, refusal }: Attempts, isProven: boolean): Cause {
  if (unrepaired && !best) {
    const { shortDuties } = unrepaired;
    return shortDutyCause(problem, shortDuties.find(({ fault }) => fault) ?? shortDuties[0]);
  }
  if (best?.failure) return gridCause(problem, best.failure.scenario, best.failure);
  if (best && best.shortKwh > 0) {
    const { site, start } =
      best.charging[problem.index].stays[maxIndex(best.proposal.days[problem.index].shortKwhByStay)];
    const slow = problem.busTypes.filter((bus) => isSlow(problem, bus, NIGHT_HOURS));
    const fact = `In the closest attempt, the buses cannot charge enough, most of all at ${siteText(problem, site)} from ${clockTime(start)}.`;
    const cures = [...slow.map((bus) => chargingLimitCure(problem, bus)), ...siteCures(problem, [site])];
    return causeOf('site', fact, [
      ...cures,
      ...fleetCures(problem),
      ...blockCures(problem),
      ...recoveryCures(problem),
      { lever: 'demand' },
    ]);
  }
  if (isProven)
    return causeOf('search', 'No choice of duties and charging keeps all the limits at once.', [
      ...fleetCures(problem),
      { lever: 'demand' },
    ]);
  const fact = refusal ?? "The search could not fit the charging within the grid's limits in every time step.";
  return causeOf('search', fact, [{ lever: 'seed' }, ...fleetCures(problem)]);
}
