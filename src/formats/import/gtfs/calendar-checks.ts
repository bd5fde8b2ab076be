// Whatever never runs on the days that are planned is asked about, or named.
import { groupBy } from '../../../model/group-by';
import { quote, quoteSome } from '../../../model/input-error';
import { isoDate } from '../../tabular/dates';
import { counted } from '../../tabular/words';
import { raiseDoubt, type DoubtOptions } from '../import-result';
import type { FeedTrip } from './feed';
import { countByDay, usableTrips } from './service-days';

const routesOf = (trips: FeedTrip[]) => [...new Set(trips.map(({ route }) => route.label))];
const nameRoutes = (labels: string[]) => `${counted(labels.length, 'route')} (${quoteSome(labels)})`;

function spanOf(days: number[]): string {
  return `from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}`;
}

/** When some trips run, as the end of a sentence. */
export function whenRun(trips: FeedTrip[]): string {
  const days = [...countByDay(trips).keys()];
  return days.length ? spanOf(days) : 'on no date';
}

export function doubtCalendars(trips: FeedTrip[], options: DoubtOptions, assumptions: string[]): void {
  const doubt = (finding: string) => raiseDoubt('calendar', finding, options, assumptions);
  for (const [{ id, periods }, own] of groupBy(usableTrips(trips), (trip) => trip.service))
    if (periods.some(({ firstDay, lastDay }) => lastDay < firstDay) && !countByDay(own).size)
      doubt(`The service ${quote(id)} ends before it starts, so its trips on ${nameRoutes(routesOf(own))} never run.`);

  const operators = [...groupBy(trips, ({ route }) => route.operator).values()]
    .map((own) => ({ own, days: [...countByDay(own).keys()] }))
    .filter(({ days }) => days.length);
  const [main, ...others] = operators.sort((a, b) => b.own.length - a.own.length);
  for (const { own, days } of others)
    if (days[0] > main.days[main.days.length - 1] || days[days.length - 1] < main.days[0])
      doubt(
        `The operator of ${nameRoutes(routesOf(own))} runs ${spanOf(days)}, and the largest ${spanOf(main.days)}, so no day has both.`,
      );
}

export function describeIdleRoutes(trips: FeedTrip[], planned: FeedTrip[]): string[] {
  const running = new Set(routesOf(planned));
  const idle = usableTrips(trips).filter(({ route }) => !running.has(route.label));
  return idle.length
    ? [`${nameRoutes(routesOf(idle))} with no trip on the days taken. Those trips run ${whenRun(idle)}.`]
    : [];
}
