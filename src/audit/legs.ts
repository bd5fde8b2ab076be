import type { Case, Trip } from '../model/case';
import { deadheadFinder, tripKwh } from '../model/deadheads';
import { quote } from '../model/input-error';
import type { Activity, Plan } from '../model/plan';
import { indexBy, type Rule } from './findings';

/** An activity with all that the case says about it. A charge starts and ends at its charger's site. */
export type Leg = { from: string; to: string; start: number; end: number; gainKwh: number } & (
  | { kind: 'trip'; trip: Trip }
  | { kind: 'deadhead'; km: number; leastMinutes: number }
  | { kind: 'charge'; charger: string; mostKw: number }
);

export type ChargeLeg = Extract<Leg, { kind: 'charge' }> & { bus: string };

/** Records a fault of one bus. */
export type Blame = (rule: Rule, message: string) => void;

/** Returns a function that looks an activity up, or blames the bus where it names nothing real. */
export function legReader(busCase: Case, plan: Plan): (activity: Activity, blame: Blame) => Leg | undefined {
  const trips = indexBy(busCase.trips, (trip) => trip.id);
  const chargers = indexBy(plan.chargers, (charger) => charger.id);
  const types = indexBy(busCase.chargerTypes, (type) => type.id);
  const findDeadhead = deadheadFinder(busCase);

  return (activity, blame) => {
    if (activity.kind === 'trip') {
      const trip = trips.get(activity.trip);
      if (!trip) return void blame('trip-served', `runs trip ${quote(activity.trip)}, which the case does not have`);
      const { from, to, start, end } = trip;
      return { kind: 'trip', from, to, start, end, gainKwh: -tripKwh(trip, busCase.bus), trip };
    }
    const { start, end } = activity;
    if (!(end >= start)) return void blame('timing', `has a ${activity.kind} from minute ${start} back to ${end}`);
    if (activity.kind === 'deadhead') {
      const { from, to } = activity;
      const way = findDeadhead(from, to);
      if (!way) return void blame('deadhead', `drives from ${quote(from)} to ${quote(to)}, where the case has no way`);
      const gainKwh = -way.km * busCase.bus.kwhPerKm;
      return { kind: 'deadhead', from, to, start, end, gainKwh, km: way.km, leastMinutes: way.minutes };
    }
    const charger = chargers.get(activity.charger);
    const type = charger && types.get(charger.type);
    if (!type) return void blame('charger', `uses charger ${quote(activity.charger)}, which is not built`);
    const { id, site } = charger;
    const mostKw = Math.min(type.kw, busCase.bus.maxChargeKw);
    return { kind: 'charge', from: site, to: site, start, end, gainKwh: activity.kwh, charger: id, mostKw };
  };
}
