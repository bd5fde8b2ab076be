import type { Scenario } from '../../../model/case';
import { InputError } from '../../../model/input-error';
import { clockTime, DAY_MINUTES, profileAt, greatestCommonDivisor } from '../../../model/time';
import { either, flagAside } from '../../../model/wording';
import { assumption } from '../../town/assumptions';
import { ImportQuestion, type ImportNotes } from '../import-result';
import { isoDate, parseDateOption } from '../../tabular/dates';
import { tidyNumber } from '../../tabular/numbers';
import { counted, named } from '../../tabular/words';
import type { DayProfile } from './days';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import type { FileDays } from './read-days';
import { representativeDays } from './representative-days';

const FIELDS = ['pv', 'price', 'load'] as const;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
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
    throw new ImportQuestion({
      question: `The file has ${counted(file.days.length, 'day')}, ${spanOf(file)}. Which one should be taken, if not several representative days${flagAside('--days')}?`,
      option: 'date',
      choices: file.days.map(({ day }) => ({ value: isoDate(day), label: nameOf(file, day) })),
    });
  const found = findDay(file, wanted, file.calendar === 'typical');
  if (!found)
    throw new InputError(
      `The file has no whole day ${wanted}.${file.lack} Its days run from ${spanOf(file)}: ${either('give --date', 'choose')} one of them.`,
    );
  return found;
}

/** The expected profile over the scenarios. */
function meanProfile(scenarios: Scenario[], field: (typeof FIELDS)[number]): number[] {
  const length = scenarios.reduce(
    (multiple, { [field]: { length: count } }) => (multiple * count) / greatestCommonDivisor(multiple, count),
    1,
  );
  const weight = scenarios.reduce((sum, scenario) => sum + scenario.probability, 0);
  return Array.from({ length }, (_, step) =>
    tidyNumber(
      scenarios.reduce((sum, scenario) => sum + scenario.probability * profileAt(scenario[field], step, length), 0) /
        weight,
      8,
    ),
  );
}

function noteRepairs(file: FileDays, used: DayProfile[], say: (assumed: string) => void): void {
  for (const { day, filled, doubled } of new Set(used)) {
    const on = file.calendar === 'undated' ? '' : ` on ${nameOf(file, day)}`;
    if (filled.length) say(`${named(filled.map(clockTime))}${on} had no value, and got the mean of the neighbours.`);
    if (doubled.length) say(`${named(doubled.map(clockTime))}${on} had more than one value, and got their mean.`);
  }
}

/** The scenarios with the file's values in them: one day in all, each one's own date, or new representative days. */
export function scenariosWith(
  kind: ProfileKind,
  file: FileDays,
  old: Scenario[],
  options: ProfileOptions,
  notes: ImportNotes,
): Scenario[] {
  const { field, topic } = KINDS[kind];
  const say = (assumed: string) => void notes.assumptions.push(assumption(topic, assumed));
  const headline = (text: string) => notes.assumptions.unshift(assumption(topic, `${file.label}, ${text}`));
  const fill = (scenarios: Scenario[], used: DayProfile[]) => {
    noteRepairs(file, used, say);
    return scenarios.map((scenario, index) => ({ ...scenario, [field]: [...used[index].values] }));
  };

  const ownDays = old.flatMap(({ name }) => (/^(\d{4}-)?\d\d-\d\d$/.test(name) && findDay(file, name, true)) || []);
  const mayKeepDates =
    options.date === undefined && (options.days ?? old.length) === old.length && file.calendar !== 'undated';
  if (mayKeepDates && ownDays.length === old.length) {
    headline('on the month and day of each scenario.');
    return fill(old, ownDays);
  }
  if (options.days === undefined || file.calendar === 'undated') {
    const day = oneDay(file, options.date);
    headline(`${file.calendar === 'undated' ? "the file's one day" : nameOf(file, day.day)}, in every scenario.`);
    return fill(
      old,
      old.map(() => day),
    );
  }

  const chosen = representativeDays(file.days, options.days);
  const [pv, price, load] = FIELDS.map((key) => meanProfile(old, key));
  const chosenMean = chosen.reduce((sum, { profile, probability }) => sum + probability * mean(profile.values), 0);
  const means = [chosenMean, mean(file.days.map((day) => mean(day.values)))].map((value) => tidyNumber(value, 4));
  headline(
    `${counted(chosen.length, 'day')} that stand for the ${file.days.length} from ${spanOf(file)}. Their mean is ${means[0]}, and the file's is ${means[1]}.`,
  );
  if (old.length > 1)
    say(`these days replace the ${old.length} scenarios, and each has the mean of their other profiles.`);
  const scenarios = chosen.map(({ profile, probability }) => ({
    name: nameOf(file, profile.day),
    probability,
    pv,
    price,
    load,
  }));
  return fill(
    scenarios,
    chosen.map(({ profile }) => profile),
  );
}

/** The step nearest to the old one that divides the period of every profile. */
export function fittingStep(scenarios: Scenario[], oldStepMinutes: number): number {
  const counts = new Set(scenarios.flatMap((scenario) => FIELDS.map((field) => scenario[field].length)));
  const fits = (steps: number) => [...counts].every((count) => steps % count === 0);
  if (fits(DAY_MINUTES / oldStepMinutes)) return oldStepMinutes;
  const candidates = Array.from({ length: 60 }, (_, index) => index + 1).filter((minutes) =>
    fits(DAY_MINUTES / minutes),
  );
  const change = (minutes: number) => Math.abs(Math.log(minutes / oldStepMinutes));
  return candidates.sort((a, b) => change(a) - change(b))[0] ?? 1;
}
