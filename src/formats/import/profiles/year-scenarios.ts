// Chooses the scenarios that stand for a year, on all its profiles together.
import { greatest, max, minIndex, range, sum, variance } from 'd3-array';
import type { Case, Day, Scenario } from '../../../model/case';
import { YEAR_DAYS } from '../../../model/days';
import { withFields } from '../../../model/paths';
import { profileAt } from '../../../model/time';
import { tidyNumber } from '../../tabular/numbers';
import { coldestOf } from '../../town/day-types';
import { DATES, datesIn, monthOf } from '../../town/seasons';
import { likeDays } from './representative-days';
import { FIELDS, HARDSHIPS, meanOf, stampOf, type Field, type Series } from './year-series';

type Year = Record<Field, Series>;

/** A real date, and the days of a year that it stands for. */
interface Chosen {
  date: number;
  members: number[];
  days: number;
  /** Why it binds. Such a day is kept as it was. */
  reasons: string[];
}

const [HOURS, MINUTES] = [range(24), range(60)];
const REASONS = { load: 'peak demand', pv: 'darkest' } as const;
const FITTING_ROUNDS = 8;

const valuesOn = ({ days, onDate }: Series, date: number) => days[onDate[date]];

/** Each date's hours in every profile, scaled so that each profile varies as much as any other. */
function pointsOf(year: Year, celsius: number[] | undefined): number[][] {
  const parts = FIELDS.map((field) => {
    const hourly = year[field].days.map((values) =>
      HOURS.map((hour) => meanOf(MINUTES.map((minute) => profileAt(values, 60 * hour + minute, 24 * 60)))),
    );
    return year[field].onDate.map((at) => hourly[at]);
  });
  if (celsius) parts.push(celsius.map((degrees) => [degrees]));
  const spreads = parts.map((days) => Math.sqrt(sum(days[0], (_, at) => variance(days, (day) => day[at]))));
  return DATES.map((date) =>
    parts.flatMap((days, part) => (spreads[part] > 1e-9 ? days[date].map((value) => value / spreads[part]) : [])),
  );
}

/** Of dates that are as hard as each other, the coldest. A profile that is the same all year has none. */
function bindingDates(year: Year, celsius: number[]): Map<number, string[]> {
  const dates = new Map<number, string[]>();
  const coldestFirst = DATES.toSorted((a, b) => celsius[a] - celsius[b]);
  for (const field of ['load', 'pv'] as const) {
    const hardship = (date: number) => HARDSHIPS[field](valuesOn(year[field], date));
    const date = greatest(coldestFirst, hardship) ?? 0;
    if (DATES.some((other) => hardship(other) < hardship(date)))
      dates.set(date, [...(dates.get(date) ?? []), REASONS[field]]);
  }
  return dates;
}

/** By day type. A date that binds goes to the first day type of its month, which is the usual day's. */
function pickDates(year: Year, types: Day[], celsius: number[], points: number[][], count: number): Chosen[][] {
  const [binding, coldest, frost] = [bindingDates(year, celsius), coldestOf(types), minIndex(celsius)];
  const picks = types.map((): Chosen[] => []);
  if (coldest) {
    const reasons = ['coldest', ...(binding.get(frost) ?? [])];
    picks[types.indexOf(coldest)].push({ date: frost, members: [frost], days: coldest.daysAYear, reasons });
    binding.delete(frost);
  }
  for (const [date, reasons] of binding) {
    const at = Math.max(
      0,
      types.findIndex((type) => type !== coldest && (type.months?.includes(monthOf(date)) ?? true)),
    );
    picks[at].push({ date, members: [date], days: Math.min(1, types[at].daysAYear / 4), reasons });
  }
  const open = range(types.length).filter((at) => types[at] !== coldest);
  const counts = types.map(() => 1);
  for (let left = count - open.length - picks.flat().length; left > 0; left--)
    counts[greatest(open, (at) => types[at].daysAYear / counts[at]) ?? 0]++;

  for (const at of open) {
    const { months, daysAYear } = types[at];
    const dates = datesIn(months?.length ? months : undefined).filter((date) => !binding.has(date));
    const daysEach = (daysAYear - sum(picks[at], ({ days }) => days)) / dates.length;
    const groups = likeDays(
      dates.map((date) => points[date]),
      counts[at],
    ).map(({ central, members }) => ({
      ...{ date: dates[central], members: members.map((member) => dates[member]) },
      ...{ days: daysEach * members.length, reasons: [] },
    }));
    picks[at].unshift(...groups.sort((a, b) => a.date - b.date));
  }
  return picks;
}

/** Each pick's own day, brought to the mean of the dates that it stands for, and then all to the year's. */
function fitted(series: Series, field: Field, picks: Chosen[]): number[][] {
  const top = max(series.days, (values) => max(values)) ?? 0;
  const moved = (values: number[], from: number, to: number) =>
    field === 'price' || from <= 0
      ? values.map((value) => (field === 'pv' ? value : value + to - from))
      : values.map((value) => Math.min(top, (value * to) / from));
  let profiles = picks.map(({ date, members }) => {
    const values = valuesOn(series, date);
    return moved(values, meanOf(values), meanOf(members.map((member) => meanOf(valuesOn(series, member)))));
  });
  const isFree = ({ reasons }: Chosen) => !reasons.length;
  const freeDays = sum(picks.filter(isFree), ({ days }) => days);
  // What is cut off at the year's highest value is made up in the next round.
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const amounts = picks.map(({ days }, at) => days * meanOf(profiles[at]));
    const free = sum(amounts, (amount, at) => (isFree(picks[at]) ? amount : 0)) / freeDays;
    const lack = (series.mean * sum(picks, ({ days }) => days) - sum(amounts)) / freeDays;
    profiles = profiles.map((values, at) =>
      isFree(picks[at]) ? moved(values, free, Math.max(field === 'pv' ? 0 : -Infinity, free + lack)) : values,
    );
  }
  return profiles.map((values, at) =>
    isFree(picks[at]) ? values.map((value) => tidyNumber(value, 6)) : [...valuesOn(series, picks[at].date)],
  );
}

/**
 * The case with about `count` scenarios in all. Each day type gets its own, from its months, and at least one besides the
 * days that bind.
 */
export function withYear(
  busCase: Case,
  year: Year,
  celsius: number[],
  count: number,
  nameOf: (date: number) => string,
): Case {
  const types = busCase.days ?? [{ id: '', daysAYear: YEAR_DAYS }];
  const byType = pickDates(year, types, celsius, pointsOf(year, busCase.sourceYear?.celsius && celsius), count);
  const picks = byType.flat();
  const [pv, price, load] = FIELDS.map((field) => fitted(year[field], field, picks));
  const names = picks.map(({ date, reasons }) => nameOf(date) + (reasons.length ? ` (${reasons.join(' and ')})` : ''));
  const scenarios = picks.map(({ days }, at): Scenario => {
    const namesakes = names.slice(0, at).filter((name) => name === names[at]).length;
    const name = namesakes ? `${names[at]} (${namesakes + 1})` : names[at];
    return { name, probability: days / sum(picks, (pick) => pick.days), pv: pv[at], price: price[at], load: load[at] };
  });
  const stamped = FIELDS.map((field) => [field, { ...year[field], stamp: stampOf(scenarios, field) }] as const);
  return withFields(busCase, {
    scenarios,
    days: busCase.days?.map((day, at) => ({
      ...day,
      scenarios: byType[at].map((pick) => scenarios[picks.indexOf(pick)].name),
    })),
    sourceYear: { ...busCase.sourceYear, ...Object.fromEntries(stamped) },
  });
}
