import type { Duty } from '../problem/duty';
import { sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { STRAIGHT } from '../problem/timetable';
import type { Trial } from '../benders/trial';

/** The trial's duties without the detours to sites where they took no charge; undefined if they make none. */
export function straightened({ timetable }: Problem, { duties, charging }: Trial): Duty[] | undefined {
  const charged = new Set<string>();
  charging.intervals.forEach((intervals, site) =>
    intervals.forEach(({ stays }, at) =>
      stays.forEach((stay, place) => {
        const { duty, afterTrip } = charging.stays[stay];
        if (charging.kwh[site][at][place] > 1e-6) charged.add(`${duty} ${afterTrip}`);
      }),
    ),
  );
  const result = duties.map((duty, index) => ({
    ...duty,
    via: duty.via.map((site, gap) => {
      if (site === STRAIGHT || charged.has(`${index} ${gap}`)) return site;
      const [before, after] = [duty.trips[gap], duty.trips[gap + 1]];
      const [origin, destination] = [timetable.to[before], timetable.from[after]];
      const isLonger =
        timetable.km(origin, site) + timetable.km(site, destination) > timetable.km(origin, destination) + 1e-9;
      return isLonger && timetable.minutes(origin, destination) <= timetable.spareMinutes(before, after)
        ? STRAIGHT
        : site;
    }),
  }));
  const calls = (all: readonly Duty[]) => sumOf(all, ({ via }) => via.filter((site) => site !== STRAIGHT).length);
  return calls(result) < calls(duties) ? result : undefined;
}
