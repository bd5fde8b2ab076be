import type { Case, Trip } from '../model/case';
import { quote, quoteSome } from '../model/input-error';
import { exceeds, rounded, TOLERANCE, type Rule } from './findings';
import type { Blame, Leg } from './legs';

/** What a bus does before its first trip, between two trips, or after its last. */
interface Pause {
  previous?: Trip;
  next?: Trip;
  /** Where each of its deadheads ends. */
  arrivals: string[];
  drivingMinutes: number;
  chargingSites: string[];
}

function pausesOf(legs: Leg[]): Pause[] {
  let pause: Pause = { arrivals: [], drivingMinutes: 0, chargingSites: [] };
  const pauses = [pause];
  for (const leg of legs) {
    if (leg.kind === 'trip') {
      pause.next = leg.trip;
      pause = { previous: leg.trip, arrivals: [], drivingMinutes: 0, chargingSites: [] };
      pauses.push(pause);
    } else if (leg.kind === 'deadhead') {
      pause.arrivals.push(leg.to);
      pause.drivingMinutes += leg.leastMinutes;
    } else pause.chargingSites.push(leg.to);
  }
  return pauses;
}

/** Rules 3, 4 and 31. */
function checkBetweenTrips(busCase: Case, pause: Pause, [previous, next]: Trip[], isKept: boolean, blame: Blame): void {
  const blameHere = (rule: Rule, message: string) =>
    blame(rule, `${message} between trips ${quote(previous.id)} and ${quote(next.id)}`);
  const { middayDepot, minLayoverMinutes, recoveryShare = 0 } = busCase.rules;

  const calls = [...new Set([...pause.arrivals.slice(0, -1), ...pause.chargingSites])];
  if (calls.length > 1) blameHere('route', `calls at ${quoteSome(calls)}, where one site is allowed,`);
  else if (pause.arrivals.length > 2) blameHere('route', `makes ${pause.arrivals.length} deadheads`);
  for (const stop of calls) {
    if (!busCase.sites.some((site) => site.stop === stop))
      blameHere('route', `calls at ${quote(stop)}, which is not a site,`);
    if (!middayDepot && busCase.depots.includes(stop) && stop !== previous.to && stop !== next.from)
      blameHere('route', `goes to the depot ${quote(stop)}, though "middayDepot" is off,`);
  }

  const restMinutes = next.start - previous.end - pause.drivingMinutes;
  const isWaived = isKept && pause.arrivals.length <= 1;
  const leastMinutes = isWaived ? 0 : Math.max(minLayoverMinutes, recoveryShare * (previous.end - previous.start));
  if (exceeds(leastMinutes, restMinutes, TOLERANCE.minutes))
    blameHere('layover', `rests ${rounded(restMinutes)} of the ${rounded(leastMinutes)} minutes required`);
}

/** Rules 2 to 4 and 32: where a bus may go when it is not on a trip. */
export function checkRouting(busCase: Case, depot: string, legs: Leg[], kept: Map<Trip, Trip>, blame: Blame): void {
  if (!busCase.depots.includes(depot)) blame('depot', `is based at ${quote(depot)}, which is not a depot`);
  const lastStop = legs.at(-1)?.to ?? depot;
  if (lastStop !== depot) blame('depot', `ends its day at ${quote(lastStop)}, not at its depot ${quote(depot)}`);

  for (const pause of pausesOf(legs)) {
    const { previous, next, arrivals, chargingSites } = pause;
    const owed = previous && kept.get(previous);
    if (owed && owed !== next)
      blame('block', `does not go on from trip ${quote(previous.id)} to ${quote(owed.id)}, as its kept block does`);
    if (previous && next) checkBetweenTrips(busCase, pause, [previous, next], owed === next, blame);
    else if (!previous && !next) blame('trip-served', 'serves no trip');
    else if (arrivals.length > 1 || chargingSites.some((site) => next || site !== depot))
      blame('depot', `does not go straight ${next ? 'to its first trip' : 'to its depot after its last trip'}`);
  }
}
