import { least, range } from 'd3-array';
import type { Case, Scenario } from '../../../model/case';
import { InputError } from '../../../model/input-error';
import { clockTime, DAY_MINUTES } from '../../../model/time';
import { either, flagAside } from '../../../model/wording';
import { celsiusOf } from '../../town/climate';
import { DATE_NAMES, dateInYear } from '../../town/seasons';
import { ask, type Choice, type Say } from '../import-result';
import { isoDate, parseDateOption } from '../../tabular/dates';
import { counted, named } from '../../tabular/words';
import type { DayProfile } from './days';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import type { FileDays } from './read-days';
import { withYear } from './year-scenarios';
import { daysOnDates, FIELDS, meanOf, seriesOf, yearOf } from './year-series';

/** A file of more days than this is more likely meant as a season or a year. */
const MOST_DAYS_TO_PICK_FROM = 27;
const USUAL_COUNT = { oneDay: 6, withDayTypes: 10 };
const MOST_REPAIRS_NAMED = 4;

const nameOf = ({ calendar }: FileDays, day: number) => isoDate(day).slice(calendar === 'dated' ? 0 : 5);
const spanOf = (file: FileDays) =>
  `${nameOf(file, file.days[0].day)} to ${nameOf(file, file.days[file.days.length - 1].day)}`;

/** By the whole date, or else by month and day. */
function findDay(file: FileDays, date: string, isAnyYear: boolean): DayProfile | undefined {
  const matching = (ending: string) => file.days.find(({ day }) => isoDate(day).endsWith(ending));
  const monthDay = date.slice(-5);
  return (
    matching(date) ??
    (isAnyYear ? (matching(monthDay) ?? (monthDay === '02-29' ? matching('02-28') : undefined)) : undefined)
  );
}

function oneDay(file: FileDays, date: string | undefined): DayProfile {
  const wanted = date === undefined ? undefined : isoDate(parseDateOption(date));
  if (file.calendar === 'undated' || (wanted === undefined && file.days.length === 1)) return file.days[0];
  if (wanted === undefined)
    return ask(
      'date',
      `The file has ${counted(file.days.length, 'day')}, ${spanOf(file)}. Which one should be taken, if not several representative days${flagAside('--days')}?`,
      choicesOf(file),
    );
  const found = findDay(file, wanted, file.calendar === 'typical');
  if (!found)
    throw new InputError(
      `The file has no whole day ${wanted}.${file.lack} Its days run from ${spanOf(file)}: ${either('give --date', 'choose')} one of them.`,
    );
  return found;
}

function noteRepairs(file: FileDays, used: DayProfile[], say: Say): void {
  for (const { day, filled, doubled } of new Set(used)) {
    const on = file.calendar === 'undated' ? '' : ` on ${nameOf(file, day)}`;
    if (filled.length) say(`${named(filled.map(clockTime))}${on} had no value, and got the mean of the neighbours.`);
    if (doubled.length) say(`${named(doubled.map(clockTime))}${on} had more than one value, and got their mean.`);
  }
}

/** Whether the file is reduced to representative days: if it is long, or has the dates that the scenarios are named by. */
export function takesSeveral(file: FileDays, { scenarios }: Case, { date, days }: ProfileOptions): boolean {
  if (date !== undefined || file.calendar === 'undated') return false;
  const hasOwnDay = ({ name }: Scenario) => findDay(file, /^(\d{4}-)?\d\d-\d\d/.exec(name)?.[0] ?? '?', true);
  return (
    days !== undefined ||
    file.days.length > MOST_DAYS_TO_PICK_FROM ||
    (file.days.length > 1 && scenarios.every(hasOwnDay))
  );
}

export const choicesOf = (file: FileDays): Choice[] =>
  file.days.map(({ day }) => ({ value: isoDate(day), label: nameOf(file, day) }));

/** How many scenarios a year is reduced to, unless the user says. */
export const usualCount = ({ sourceYear, scenarios, days }: Case): number =>
  sourceYear?.pv ? scenarios.length : USUAL_COUNT[days ? 'withDayTypes' : 'oneDay'];

/** The case with one of the file's days in every scenario. */
export function withOneDay(base: Case, kind: ProfileKind, file: FileDays, { date }: ProfileOptions, say: Say): Case {
  const day = oneDay(file, date);
  say(
    `${file.label}, ${file.calendar === 'undated' ? "the file's one day" : nameOf(file, day.day)}, in every scenario.`,
  );
  noteRepairs(file, [day], say);
  const scenarios = base.scenarios.map((scenario) => ({ ...scenario, [KINDS[kind].field]: [...day.values] }));
  return { ...base, scenarios };
}

/** The case with new scenarios, which stand for the file's days and for what it had of the other profiles. */
export function withSeveral(base: Case, kind: ProfileKind, file: FileDays, { days }: ProfileOptions, say: Say): Case {
  const { field } = KINDS[kind];
  const celsius = celsiusOf(base);
  const onDates = daysOnDates(file.days, field);
  const fileMean = meanOf(file.days.map(({ values }) => meanOf(values)));
  const series = seriesOf(
    onDates.map(({ values }) => values),
    fileMean,
  );
  const isOwnDate = (date: number) => dateInYear(onDates[date].day) === date;
  const year = { ...yearOf(base, celsius), [field]: series };
  const busCase = withYear(base, year, celsius, days ?? usualCount(base), (date) =>
    isOwnDate(date) && file.days.length > MOST_DAYS_TO_PICK_FROM ? DATE_NAMES[date] : nameOf(file, onDates[date].day),
  );
  say(
    `${file.label}, the ${counted(file.days.length, 'day')} from ${spanOf(file)}, as a year. The scenarios stand for them, and keep their mean.`,
  );
  const repaired = file.days.filter(({ filled, doubled }) => filled.length + doubled.length);
  if (repaired.length <= MOST_REPAIRS_NAMED) noteRepairs(file, repaired, say);
  else say(`${repaired.length} days had a missing or doubled value, which got the mean of those around it.`);
  return busCase;
}

/** The step nearest to the old one that divides the period of every profile. */
export function fittingStep(scenarios: Scenario[], oldStepMinutes: number): number {
  const counts = new Set(scenarios.flatMap((scenario) => FIELDS.map((field) => scenario[field].length)));
  const fits = (steps: number) => [...counts].every((count) => steps % count === 0);
  if (fits(DAY_MINUTES / oldStepMinutes)) return oldStepMinutes;
  const candidates = range(1, 61).filter((minutes) => fits(DAY_MINUTES / minutes));
  const change = (minutes: number) => Math.abs(Math.log(minutes / oldStepMinutes));
  return least(candidates, change) ?? 1;
}
