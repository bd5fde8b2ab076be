import type { Case } from '../model/case';
import { quote } from '../model/input-error';
import type { Plan } from '../model/plan';
import { DAY_MINUTES } from '../model/time';
import { countRouteChanges, keptSuccessors } from './blocks';
import { exceeds, moment, rounded, TOLERANCE, type Findings } from './findings';
import type { BusDay } from './fleet';
import { legReader, type Blame, type ChargeLeg, type Leg } from './legs';
import { checkRouting } from './routing';
import type { Battery, Vehicle } from './vehicles';

/** Each leg starts where and after the one before it ended, and the day fits in 24 hours. */
function checkContinuity(depot: string, legs: Leg[], blame: Blame): void {
  legs.forEach((leg, index) => {
    const { to: place = depot, end: freeAt = -Infinity } = legs[index - 1] ?? {};
    if (leg.from !== place)
      blame('route', `is at ${quote(place)}, but its ${leg.kind} at ${moment(leg.start)} starts at ${quote(leg.from)}`);
    if (exceeds(freeAt, leg.start, TOLERANCE.minutes))
      blame('timing', `starts a ${leg.kind} at ${moment(leg.start)}, but is busy until ${moment(freeAt)}`);
    if (leg.kind === 'deadhead' && exceeds(leg.leastMinutes, leg.end - leg.start, TOLERANCE.minutes))
      blame('deadhead', `needs ${rounded(leg.leastMinutes)} minutes for its deadhead at ${moment(leg.start)}`);
  });
  const last = legs.at(-1);
  if (last && exceeds(last.end, legs[0].start + DAY_MINUTES, TOLERANCE.minutes))
    blame('timing', `is busy until ${moment(last.end)}, more than 24 hours after it left`);
}

/** Rules 6 and 7. */
function checkBattery({ leastKwh, mostKwh }: Battery, legs: Leg[], blame: Blame): void {
  let heldKwh = mostKwh;
  const blameLevel = (when: string, limit: string) =>
    blame('battery', `holds ${rounded(heldKwh)} kWh ${when}, ${limit}`);
  for (const leg of legs) {
    heldKwh += leg.gainKwh;
    if (leg.kind === 'charge') {
      if (exceeds(heldKwh, mostKwh, TOLERANCE.kwh))
        blameLevel(`at ${moment(leg.end)}`, `above its highest charge of ${rounded(mostKwh)}`);
    } else if (exceeds(leastKwh, heldKwh, TOLERANCE.kwh))
      blameLevel(`at ${moment(leg.end)}`, `below its lowest charge of ${rounded(leastKwh)}`);
  }
  if (exceeds(mostKwh, heldKwh, TOLERANCE.kwh)) blameLevel('as its day ends', `but left with ${rounded(mostKwh)}`);
}

/** Rules 8 and 31, from the bus's side. The tolerance covers the whole day, so that many short sessions cannot farm it. */
function checkSessions({ plugMinutes, recoveryShare = 0 }: Case['rules'], legs: Leg[], blame: Blame): void {
  // When a bus that needed all its recovery time would be there.
  let arrival = -Infinity;
  let excessKwh = 0;
  for (const leg of legs) {
    if (leg.kind === 'trip') arrival = leg.end + recoveryShare * (leg.end - leg.start);
    if (leg.kind === 'deadhead') arrival = Math.max(leg.end, arrival + leg.leastMinutes);
    if (leg.kind !== 'charge') continue;
    if (exceeds(arrival + plugMinutes, leg.start, TOLERANCE.minutes))
      blame('charger', `charges at ${moment(leg.start)}, but is not plugged in until ${moment(arrival + plugMinutes)}`);
    const possibleKwh = (leg.mostKw * (leg.end - leg.start)) / 60;
    const isTooFast = leg.gainKwh > possibleKwh && (excessKwh += leg.gainKwh - possibleKwh) > TOLERANCE.kwh;
    if (isTooFast || !(leg.gainKwh >= 0))
      blame(
        'charger',
        `takes ${rounded(leg.gainKwh)} kWh from ${moment(leg.start)}, where 0 to ${rounded(possibleKwh)} are possible`,
      );
  }
}

/** Rule 23: from leaving to coming home, less the stands at a depot. */
function paidMinutes(depots: string[], legs: Leg[]): number {
  const drives = legs.filter((leg) => leg.kind !== 'charge');
  if (!drives.length) return 0;
  let minutes = drives[drives.length - 1].end - drives[0].start;
  for (let next = 1; next < drives.length; next++)
    if (depots.includes(drives[next - 1].to)) minutes -= drives[next].start - drives[next - 1].end;
  return minutes;
}

/** Rules 1 to 8 for every bus, each with its own type's figures. Returns what the later checks need. */
export function auditDuties(busCase: Case, plan: Plan, vehicles: Vehicle[], findings: Findings) {
  const readLeg = legReader(busCase, plan);
  const runCounts = new Map(busCase.trips.map((trip) => [trip, 0]));
  const kept = keptSuccessors(busCase);
  const sessions: ChargeLeg[] = [];
  const busDays: BusDay[] = [];
  let deadheadKm = 0;

  for (const bus of plan.buses) {
    const blame: Blame = (rule, message) => findings.add(rule, `Bus ${quote(bus.id)} ${message}.`);
    const named = vehicles.find(({ id }) => id === bus.type);
    if (bus.type !== undefined && !named) blame('bus-type', `is of the unknown type ${quote(bus.type)}`);
    const vehicle = named ?? vehicles[0];
    const legs = bus.activities.flatMap((activity) => readLeg(activity, vehicle, blame) ?? []);
    checkContinuity(bus.depot, legs, blame);
    checkRouting(busCase, bus.depot, legs, kept, blame);
    if (vehicle.battery) checkBattery(vehicle.battery, legs, blame);
    checkSessions(busCase.rules, legs, blame);
    const km = legs.reduce((sum, leg) => sum + leg.km, 0);
    const routeChanges = countRouteChanges(
      busCase,
      legs.flatMap((leg) => (leg.kind === 'trip' ? [leg.trip] : [])),
    );
    busDays.push({ vehicle, depot: bus.depot, km, paidMinutes: paidMinutes(busCase.depots, legs), routeChanges });
    for (const leg of legs) {
      if (leg.kind === 'trip') runCounts.set(leg.trip, (runCounts.get(leg.trip) ?? 0) + 1);
      else if (leg.kind === 'deadhead') deadheadKm += leg.km;
      else sessions.push({ ...leg, bus: bus.id });
    }
  }
  for (const [{ id }, count] of runCounts)
    if (count !== 1)
      findings.add('trip-served', `Trip ${quote(id)} is ${count ? `served ${count} times` : 'not served by any bus'}.`);
  return { sessions, busDays, deadheadKm };
}
