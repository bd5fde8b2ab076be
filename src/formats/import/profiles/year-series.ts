// One profile on every date of a year: from a file, or as a case's scenarios imply it.
import { greatest, least, max, mean, sum } from 'd3-array';
import type { Case, Scenario } from '../../../model/case';
import { dayTypesOf, YEAR_DAYS } from '../../../model/days';
import { groupBy } from '../../../model/group-by';
import { fingerprint } from '../../town/assumptions';
import { dateInYear, DATES, monthOf } from '../../town/seasons';
import type { DayProfile } from './days';

export const FIELDS = ['pv', 'price', 'load'] as const;
export type Field = (typeof FIELDS)[number];
export type Series = Omit<NonNullable<NonNullable<Case['sourceYear']>[Field]>, 'stamp'>;

/** Steps of this share visit 0 to 1 evenly, over any stretch of dates. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

export const meanOf = (values: number[]): number => mean(values) ?? 0;
export const stampOf = (scenarios: Scenario[], field: Field): string =>
  fingerprint(scenarios.map((scenario) => [scenario.probability, scenario[field]]));

/** How hard a day is on a plan: its peak of demand, or its want of sun. */
export const HARDSHIPS = {
  load: (values: number[]) => max(values) ?? 0,
  pv: (values: number[]) => -meanOf(values),
};

/** A longer file gives its years in turn, and a shorter one repeats. Its hardest day is never lost. */
export function daysOnDates(days: DayProfile[], field: Field): DayProfile[] {
  const byDate = groupBy(days, ({ day }) => dateInYear(day));
  const first = dateInYear(days[0].day);
  const onDate = DATES.map((date) => {
    const own = byDate.get(date);
    return own?.[date % own.length] ?? days[((date - first + YEAR_DAYS) % YEAR_DAYS) % days.length];
  });
  const hardest = field === 'price' ? undefined : greatest(days, ({ values }) => HARDSHIPS[field](values));
  return hardest ? onDate.with(dateInYear(hardest.day), hardest) : onDate;
}

export function seriesOf(onDates: number[][], yearMean: number): Series {
  const days = [...new Map(onDates.map((values) => [values.join(), values]))];
  const places = new Map(days.map(([key], at) => [key, at]));
  const onDate = onDates.map((values) => places.get(values.join()) ?? 0);
  return { days: days.map(([, values]) => values), onDate, mean: yearMean };
}

/** Each date gets a scenario that its month can have. Where nothing names months, the darker go to the colder dates. */
function scenariosOnDates(busCase: Case, celsius: number[]): Scenario[] {
  const coldestFirst = DATES.toSorted((a, b) => celsius[a] - celsius[b]);
  const all = dayTypesOf(busCase)
    .flatMap(({ share, busCase: { scenarios } }, at) => {
      const months = busCase.days?.[at].months;
      return scenarios.map((scenario) => ({
        ...{ scenario, months },
        weight: (share * scenario.probability) / (months?.length ?? 12),
      }));
    })
    .sort((a, b) => meanOf(a.scenario.pv) - meanOf(b.scenario.pv));
  const hasMonths = all.some(({ months }) => months);
  const onDate = DATES.map((date) => {
    const inSeason = all.filter(({ months }) => months?.includes(monthOf(date)) ?? true);
    const own = inSeason.length ? inSeason : all;
    const place = hasMonths ? (date * GOLDEN_SHARE) % 1 : (coldestFirst.indexOf(date) + 0.5) / YEAR_DAYS;
    let left = place * sum(own, ({ weight }) => weight);
    return (own.find(({ weight }) => (left -= weight) <= 0) ?? own[0]).scenario;
  });
  // A scenario too rare for a date of its own may still be the one that binds.
  const hardest = [
    least(all, ({ scenario }) => meanOf(scenario.pv)),
    greatest(all, ({ scenario }) => max(scenario.load)),
  ];
  for (const [at, entry] of hardest.entries())
    if (entry && !onDate.includes(entry.scenario)) onDate[coldestFirst[at]] = entry.scenario;
  return onDate;
}

/** What the case's scenarios were chosen from, or, for a profile that was edited or never imported, the scenarios. */
export function yearOf(busCase: Case, celsius: number[]): Record<Field, Series> {
  const implied = scenariosOnDates(busCase, celsius);
  const days = dayTypesOf(busCase);
  const [pv, price, load] = FIELDS.map((field) => {
    const kept = busCase.sourceYear?.[field];
    const isWhole = DATES.every((date) => kept?.days[kept.onDate[date]]?.length);
    if (isWhole && kept?.stamp === stampOf(busCase.scenarios, field)) return kept;
    const expected = sum(days, ({ share, busCase: { scenarios } }) =>
      sum(scenarios, (scenario) => share * scenario.probability * meanOf(scenario[field])),
    );
    return seriesOf(
      implied.map((scenario) => scenario[field]),
      expected / sum(days, ({ share }) => share),
    );
  });
  return { pv, price, load };
}
