import type { Case, Trip } from '../model/case';
import { deadheadFinder } from '../model/deadheads';
import { quote, quoteSome } from '../model/input-error';
import type { Activity, Plan } from '../model/plan';
import { indexBy, moment, type Rule } from './findings';
import type { Vehicle } from './vehicles';

/** An activity with all that the case says about it. A charge starts and ends at its charger's site. */
export type Leg = { from: string; to: string; start: number; end: number; km: number; gainKwh: number } & (
  | { kind: 'trip'; trip: Trip }
  | { kind: 'deadhead'; leastMinutes: number }
  | { kind: 'charge'; charger: string; mostKw: number }
);

export type ChargeLeg = Extract<Leg, { kind: 'charge' }> & { bus: string };

/** Records a fault of one bus. */
export type Blame = (rule: Rule, message: string) => void;

/** Returns a function that looks an activity up, or blames the bus where it names nothing real. */
export function legReader(busCase: Case, plan: Plan) {
  const trips = indexBy(busCase.trips, (trip) => trip.id);
  const chargers = indexBy(plan.chargers, (charger) => charger.id);
  const types = indexBy(busCase.chargerTypes, (type) => type.id);
  const findDeadhead = deadheadFinder(busCase);

  return (activity: Activity, { id: busType, battery }: Vehicle, blame: Blame): Leg | undefined => {
    if (activity.kind === 'trip') {
      const trip = trips.get(activity.trip);
      if (!trip) return void blame('trip-served', `runs trip ${quote(activity.trip)}, which the case does not have`);
      const { from, to, start, end, km, busTypes } = trip;
      if (busTypes && !busTypes.includes(busType))
        blame('bus-type', `is of the type ${quote(busType)}, but trip ${quote(trip.id)} needs ${quoteSome(busTypes)}`);
      const gainKwh = battery ? -(trip.kwh ?? battery.driveKwh(km, end - start)) : 0;
      return { kind: 'trip', from, to, start, end, km, gainKwh, trip };
    }
    const { start, end } = activity;
    if (!(end >= start)) return void blame('timing', `has a ${activity.kind} from minute ${start} back to ${end}`);
    if (activity.kind === 'deadhead') {
      const { from, to } = activity;
      const way = findDeadhead(from, to);
      if (!way) return void blame('deadhead', `drives from ${quote(from)} to ${quote(to)}, where the case has no way`);
      const gainKwh = battery ? -battery.driveKwh(way.km, way.minutes) : 0;
      return { kind: 'deadhead', from, to, start, end, gainKwh, km: way.km, leastMinutes: way.minutes };
    }
    if (!battery) return void blame('bus-type', `charges at ${moment(start)}, but runs on fuel`);
    const charger = chargers.get(activity.charger);
    const type = charger && types.get(charger.type);
    if (!type) return void blame('charger', `uses charger ${quote(activity.charger)}, which is not built`);
    const { id, site } = charger;
    const mostKw = Math.min(type.kw, battery.maxChargeKw);
    return { kind: 'charge', from: site, to: site, start, end, km: 0, gainKwh: activity.kwh, charger: id, mostKw };
  };
}
