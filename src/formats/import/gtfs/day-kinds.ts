// Reduces a feed's days to the few kinds that a plan needs.
import { least, rollup, sum } from 'd3-array';
import { YEAR_DAYS } from '../../../model/days';
import { groupBy } from '../../../model/group-by';
import { MOST_DAY_TYPES, type ServiceKind } from '../../town/day-types';
import { dateInYear, datesIn, monthOf, MONTHS } from '../../town/seasons';
import { weekdayOf } from './cells';
import { WEEK_DAYS, type ServiceDay } from './service-days';
import { runCount } from './trips';

export interface DayKind extends ServiceKind, ServiceDay {
  /** The first day that is just like it. */
  day: number;
}

/** The days on which the same services run. `weight` is how many days of a year they stand for. */
interface Pattern {
  own: ServiceDay;
  days: number[];
  weight: number;
  byRoute: Map<string, number>;
}

/** Of the year's trips: how many may be on the wrong route or day, and how far their sum may be off. */
const MOST_MISPLACED_SHARE = 0.05;
const MOST_SUM_ERROR = 0.015;
/** Each kind is planned by itself, so more than these are taken only to get the sum right. */
const FEW_KINDS = 4;
/** A shorter feed does not tell in which months a kind of day runs. */
const LEAST_DAYS_FOR_SEASONS = 330;
const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function distance({ byRoute: one }: Pattern, { byRoute: other }: Pattern): number {
  const routes = new Set([...one.keys(), ...other.keys()]);
  return sum(routes, (route) => Math.abs((one.get(route) ?? 0) - (other.get(route) ?? 0)));
}

/** After the days of the week on which it mostly runs. */
function nameOf(days: number[]): string {
  const counts = WEEKDAY_NAMES.map((_, weekday) => days.filter((day) => weekdayOf(day) === weekday).length);
  const usual = counts.flatMap((count, weekday) => (count > Math.max(...counts) / 2 ? weekday : []));
  if (usual.length === 1) return WEEKDAY_NAMES[usual[0]];
  if (usual[0] >= 5) return 'Weekend';
  if (usual.includes(6)) return 'Every day';
  return usual.includes(5) ? 'Weekday and Saturday' : 'Weekday';
}

/** Starts from the usual day and a day of rest, and adds the pattern that helps most until the year fits. */
function choosePatterns(patterns: Pattern[], usual: Pattern, rest: Pattern): Map<Pattern, Pattern[]> {
  const yearTrips = sum(patterns, ({ weight, own }) => weight * own.tripCount);
  const candidates = patterns.filter(({ own }) => own.tripCount);
  const distances = new Map([rest, ...candidates].map((kind) => [kind, patterns.map((each) => distance(kind, each))]));
  const fitOf = (kinds: Pattern[]) => {
    const apart = (kind: Pattern, at: number) => distances.get(kind)?.[at] ?? 0;
    const nearest = patterns.map((_, at) => least(kinds, (kind) => apart(kind, at)) ?? usual);
    const share = (trips: (at: number) => number) => sum(patterns, ({ weight }, at) => weight * trips(at)) / yearTrips;
    const error = Math.abs(share((at) => nearest[at].own.tripCount) - 1);
    return { kinds, nearest, error, misplaced: share((at) => apart(nearest[at], at)) };
  };
  let fit = fitOf([usual, rest]);
  for (let count = 1; count < MOST_DAY_TYPES - 1; count++) {
    if (fit.error <= MOST_SUM_ERROR && (fit.misplaced <= MOST_MISPLACED_SHARE || count >= FEW_KINDS)) break;
    const { kinds } = fit;
    const fits = candidates.filter((each) => !kinds.includes(each)).map((each) => fitOf([...kinds, each]));
    fit = least(fits, ({ misplaced, error }) => misplaced + error) ?? fit;
  }
  const { kinds, nearest } = fit;
  return new Map(kinds.map((kind) => [kind, patterns.filter((_, at) => nearest[at] === kind)]));
}

/** The usual day's kind comes first, and then the commonest. Days in a row, at least a week of them, stand for a year. */
export function dayKinds(days: Map<number, ServiceDay>, usualDay: number): DayKind[] {
  const weekdays = groupBy([...days.keys()], weekdayOf);
  const weightOf = (day: number) =>
    days.size === YEAR_DAYS ? 1 : YEAR_DAYS / WEEK_DAYS / (weekdays.get(weekdayOf(day))?.length ?? 1);
  const patternOf = (own: ServiceDay, some: number[]): Pattern => ({
    ...{ own, days: some, weight: sum(some, weightOf) },
    byRoute: rollup(
      own.trips,
      (trips) => sum(trips, runCount),
      (trip) => trip.route.label,
    ),
  });
  const patterns = [...groupBy([...days], ([, own]) => own)].map(([own, entries]) =>
    patternOf(
      own,
      entries.map(([day]) => day),
    ),
  );
  const rest = patternOf({ trips: [], tripCount: 0, skipped: [] }, []);
  const usual = patterns.find(({ own }) => own === days.get(usualDay)) ?? rest;
  const chosen = [...choosePatterns(patterns, usual, rest)]
    .filter(([kind, members]) => kind !== rest && members.length)
    .map(([kind, members]) => ({ kind, all: members.flatMap((member) => member.days) }))
    .sort((a, b) => Number(b.kind === usual) - Number(a.kind === usual) || b.all.length - a.all.length);

  const names = chosen.map(({ all }) => nameOf(all));
  return chosen.map(({ kind, all }, at) => {
    const namesakes = names.slice(0, at).filter((name) => name === names[at]).length;
    const name = namesakes ? `${names[at]} ${namesakes + 1}` : names[at];
    const daysByMonth = MONTHS.map((month) =>
      days.size < LEAST_DAYS_FOR_SEASONS
        ? (sum(all, weightOf) * datesIn([month]).length) / YEAR_DAYS
        : sum(all, (day) => (monthOf(dateInYear(day)) === month ? weightOf(day) : 0)),
    );
    const service = chosen.length > 1 ? name : undefined;
    return { ...kind.own, name, service, daysByMonth, day: kind === usual ? usualDay : kind.days[0] };
  });
}
