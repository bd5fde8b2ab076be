import type { Trial } from '../benders/trial';
import { connect } from '../problem/connections';
import { kwhByStay, type Charging } from '../problem/decisions';
import type { Duty } from '../problem/duty';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';
import type { Year } from '../problem/year';

/** The trial's duties without the detours that cost something and in which they took no charge. */
export const straightened = ({ dayTypes }: Year, { duties, charging }: Trial): Duty[][] =>
  dayTypes.map((problem, day) => straightenedDay(problem, duties[day], charging[day]));

function straightenedDay(problem: Problem, duties: readonly Duty[], charging: Charging): Duty[] {
  const kwh = kwhByStay(charging);
  const charged = new Set(
    charging.stays.filter((_, at) => kwh[at] > 1e-6).map((stay) => `${stay.duty} ${stay.afterTrip}`),
  );
  return duties.map((duty, index) => ({
    ...duty,
    via: duty.via.map((site, gap) => {
      const [before, after] = [duty.trips[gap], duty.trips[gap + 1]];
      if (charged.has(`${index} ${gap}`) || !problem.timetable.canFollowVia(before, after, STRAIGHT)) return site;
      const [detour, straight] = [site, STRAIGHT].map((way) => connect(problem, duty.type, before, after, way));
      return straight.km < detour.km - 1e-9 &&
        straight.cost <= detour.cost &&
        straight.outKwh <= detour.inKwh + detour.outKwh
        ? STRAIGHT
        : site;
    }),
  }));
}
