// From kinds of service day and a year of temperatures to day types.
import { greatest, least, minIndex, sum } from 'd3-array';
import type { Day } from '../../model/case';
import { figure, named } from '../tabular/words';
import { meanCelsius } from './climate';
import { datesIn, monthOf, MONTHS, nameMonths } from './seasons';

export interface ServiceKind {
  name: string;
  /** Left out where every trip runs. */
  service?: string;
  /** How many days it runs in each month, from January. */
  daysByMonth: number[];
}

export const MOST_DAY_TYPES = 8;
/** A kind of day that is commoner than this has seasons, and more than one sky. */
export const MANY_DAYS = 80;
/** Half years that differ by less take much the same energy. */
const SEASON_CELSIUS = 6;
const COLDEST_DAYS = 3;

/** The few days that stand for the worst frost. */
export function coldestOf(days: Day[] = []): Day | undefined {
  const coldest = least(days, ({ celsius = Infinity, daysAYear }) => celsius + daysAYear / 1000);
  return coldest?.months && coldest.daysAYear <= COLDEST_DAYS ? coldest : undefined;
}

/** Day types with the temperatures of their months. One that names no months keeps its own. */
export function withTemperatures(days: Day[], celsius: number[], coldest = coldestOf(days)): Day[] {
  const frost = minIndex(celsius);
  return days.map((day) => {
    if (day === coldest) return { ...day, celsius: meanCelsius(celsius, [frost]), months: [monthOf(frost)] };
    return day.months?.length ? { ...day, celsius: meanCelsius(celsius, datesIn(day.months)) } : day;
  });
}

/** The first kind gives the first day type. The commonest kinds are split into a colder and a warmer half. */
export function dayTypesFor(kinds: ServiceKind[], celsius: number[]): Day[] {
  const warmth = (months: number[]) => meanCelsius(celsius, datesIn(months));
  const frostMonth = monthOf(minIndex(celsius));
  const runsInFrost = ({ daysByMonth }: ServiceKind) => daysByMonth[frostMonth - 1] > COLDEST_DAYS;
  const winterKind = runsInFrost(kinds[0])
    ? kinds[0]
    : greatest(kinds.filter(runsInFrost), ({ daysByMonth }) => daysByMonth[frostMonth - 1]);
  let spare = MOST_DAY_TYPES - 1 - kinds.length;

  const days = kinds.flatMap((kind) => {
    const { name, service, daysByMonth } = kind;
    const daysIn = (month: number) =>
      daysByMonth[month - 1] - (kind === winterKind && month === frostMonth ? COLDEST_DAYS : 0);
    const own = MONTHS.filter((month) => daysIn(month) > 0).sort((a, b) => warmth([a]) - warmth([b]));
    const halves = [own.slice(0, own.length / 2), own.slice(own.length / 2)];
    const isSplit =
      sum(daysByMonth) >= MANY_DAYS && warmth(halves[1]) - warmth(halves[0]) >= SEASON_CELSIUS && spare-- > 0;
    return (isSplit ? halves : [own]).map((some): Day => {
      const months = some.toSorted((a, b) => a - b);
      const id = isSplit ? `${name}, ${nameMonths(months)}` : name;
      return { id, daysAYear: sum(months, daysIn), ...(service && { service }), months };
    });
  });
  const coldest = winterKind && {
    id: winterKind.name.startsWith('Weekday') ? 'Coldest weekday' : 'Coldest day',
    daysAYear: COLDEST_DAYS,
    ...(winterKind.service && { service: winterKind.service }),
  };
  return withTemperatures([...inWholeDays(days), ...(coldest ? [coldest] : [])], celsius, coldest);
}

/** Rounded so that their sum is too. */
function inWholeDays(days: Day[]): Day[] {
  const upTo = (count: number) => Math.round(sum(days.slice(0, count), ({ daysAYear }) => daysAYear));
  return days.map((day, at) => ({ ...day, daysAYear: upTo(at + 1) - upTo(at) })).filter((day) => day.daysAYear);
}

/** New day types take the temperatures and scenarios of their namesakes, or the scenarios of the nearest in warmth. */
export function withOldScenarios(days: Day[], old: Day[] = []): Day[] {
  const usual = old.filter((day) => day !== coldestOf(old));
  return days.map((day) => {
    const namesake = old.find(({ id }) => id === day.id);
    const { scenarios } = namesake ?? least(usual, ({ celsius = 0 }) => Math.abs(celsius - (day.celsius ?? 0))) ?? {};
    return { ...day, celsius: namesake?.celsius ?? day.celsius, ...(scenarios && { scenarios }) };
  });
}

export const describeTemperatures = (days: Day[]): string =>
  named(
    days.flatMap(({ id, celsius }) => (celsius === undefined ? [] : `${figure(celsius)} °C (${id})`)),
    MOST_DAY_TYPES,
  );
