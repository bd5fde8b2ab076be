// The days that an import takes: the feed's year, a week that stands for one, or a single date.
import { range, sum } from 'd3-array';
import { YEAR_DAYS } from '../../../model/days';
import { InputError, quote } from '../../../model/input-error';
import { isoDate } from '../../tabular/dates';
import { counted, named } from '../../tabular/words';
import { whenRun } from './calendar-checks';
import { dayOf, weekdayOf } from './cells';
import { dayKinds, type DayKind } from './day-kinds';
import type { Feed, FeedTrip } from './feed';
import type { FeedOverview } from './overview';
import { countByDay, daysOfYear, serviceDays, usualDay, WEEK_DAYS } from './service-days';

export interface DayOptions {
  /** YYYY-MM-DD: the one day to take. The whole year if left out. */
  date?: string;
  /** With `date`: its week stands for the year. */
  year?: boolean;
}

export interface ChosenDays {
  /** The usual one first. */
  kinds: DayKind[];
  isYear: boolean;
  /** The dates that they stand for, and what was assumed of the others. */
  span: string;
  sentence: string;
}

/** Monday to Friday, and no more, is still a week. */
const LEAST_DAYS_FOR_A_YEAR = 5;

function noTripsError(date: string, trips: FeedTrip[], { tripsByDate, defaultDate }: FeedOverview): InputError {
  if (tripsByDate.has(date))
    return new InputError(
      `The chosen routes have no trip on ${date}. Choose other routes or another date: they run ${whenRun(trips)}.`,
    );
  const dates = [...tripsByDate.keys()];
  return new InputError(
    `No bus runs on ${date}. The feed covers ${dates[0]} to ${dates.at(-1)}, and ${defaultDate} is an ordinary day.`,
  );
}

/** From Monday, unless that would reach past an end of the feed. */
function weekOf(day: number, { tripsByDate }: FeedOverview): number[] {
  const dates = [...tripsByDate.keys()];
  const [first, last] = [dates[0], dates[dates.length - 1]].map(dayOf);
  const start = Math.max(first, Math.min(day - weekdayOf(day), last - WEEK_DAYS + 1));
  return range(start, Math.min(start + WEEK_DAYS, last + 1));
}

export function chooseDays(
  feed: Feed,
  trips: FeedTrip[],
  { date, year }: DayOptions,
  keepsCopies: boolean,
  overview: FeedOverview,
): ChosenDays {
  const given = date === undefined ? undefined : dayOf(date);
  if (Number.isNaN(given)) throw new InputError(`${quote(date ?? '')} is not a date. Write it as YYYY-MM-DD.`);
  const counts = countByDay(trips);
  if (given === undefined ? !counts.size : !counts.has(given))
    throw noTripsError(given === undefined ? overview.defaultDate : isoDate(given), trips, overview);

  let known = given === undefined ? daysOfYear(feed) : year ? weekOf(given, overview) : [given];
  if (!known.some((day) => counts.has(day))) known = daysOfYear(feed, counts);
  const isYear = known.length >= LEAST_DAYS_FOR_A_YEAR;
  const days = serviceDays(
    trips,
    range(known[0], known[0] + Math.max(known.length, isYear ? WEEK_DAYS : 0)),
    keepsCopies,
  );
  const usual = given !== undefined && weekdayOf(given) < 5 ? given : (usualDay(days) ?? known[0]);

  if (!isYear) {
    const day = given ?? usual;
    const weekday = new Date(isoDate(day)).toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' });
    const why = given === undefined || year ? ', since the feed covers less than a week' : '';
    const kinds = dayKinds(new Map([...days].filter(([each]) => each === day)), day);
    return { kinds, isYear, span: isoDate(day), sentence: `every day is like ${weekday} ${isoDate(day)}${why}` };
  }
  const kinds = dayKinds(days, usual);
  const span = `${isoDate(known[0])} to ${isoDate(known[known.length - 1])}`;
  const parts = kinds.map(
    ({ name, day, tripCount, daysByMonth }) =>
      `${counted(Math.round(sum(daysByMonth)), 'day')} like ${isoDate(day)} (${name}, ${counted(tripCount, 'trip')})`,
  );
  const idleDays = YEAR_DAYS - sum(kinds, ({ daysByMonth }) => Math.round(sum(daysByMonth)));
  // Rounding each kind's days may leave one over.
  if (idleDays > 1) parts.push(`${counted(idleDays, 'day')} taken to have no service`);
  return { kinds, isYear, span, sentence: `${span} stands for a year of ${named(parts, parts.length)}` };
}
