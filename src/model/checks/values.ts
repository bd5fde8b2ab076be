import type { Case } from '../case';
import type { FaultPath } from '../input-error';
import { LIMITS } from '../limits';
import { clockTime, DAY_MINUTES, stepCount } from '../time';
import { either } from '../wording';
import { childOf, itemsOf, type Draft, type Report } from './draft';
import { fieldName } from './field-names';

/** Lets three times 0.333 pass. */
const PROBABILITY_SLACK = 0.00101;
const HOURS = 24;
const METER_PERIODS = [15, 30, 60];

/** Minutes in a file, and on the page a clock that runs past 24:00. */
const time = (minute: number) =>
  either(`${minute}`, `${String(Math.floor(minute / 60)).padStart(2, '0')}${clockTime(minute).slice(2)}`);

function checkNotEmpty(draft: Draft<Case>, report: Report): void {
  const nouns = { trips: 'trip', depots: 'depot', scenarios: 'scenario', chargerTypes: 'charger type' } as const;
  for (const [key, noun] of Object.entries(nouns))
    if (childOf(childOf(draft, key), 'length') === 0) report([key], `Is empty. Add at least one ${noun}.`);
}

function checkBounds(draft: Draft<Case>, report: Report): void {
  const batteries = [['bus'], ...itemsOf(draft.moreBusTypes).map(([, index]) => ['moreBusTypes', index]), ['storage']];
  const pairs: [FaultPath, string, string][] = [
    ...batteries.map((group): [FaultPath, string, string] => [group, 'socMin', 'socMax']),
    [['grid'], 'vMin', 'vMax'],
  ];
  for (const [group, lowKey, highKey] of pairs) {
    const [low, high] = [lowKey, highKey].map((key) => [...group, key].reduce<unknown>(childOf, draft));
    if (typeof low === 'number' && typeof high === 'number' && low >= high)
      report(
        [...group, lowKey],
        `Must be below ${fieldName(...group, highKey)}${either(`, which is ${high}, but is ${low}`, '')}. Change one of the two.`,
      );
  }
}

function checkTrips(draft: Draft<Case>, report: Report): void {
  for (const [{ start, end }, index] of itemsOf(draft.trips)) {
    if (start === undefined || end === undefined) continue;
    const path = ['trips', index, 'end'];
    if (end <= start)
      report(
        path,
        `Must be later than ${fieldName('trips', index, 'start')}, which is ${time(start)}, but is ${time(end)}. After midnight, add ${either(`${DAY_MINUTES}`, '24 hours: 01:30 is 25:30')}.`,
      );
    else if (end > LIMITS.latestMinute)
      report(
        path,
        `${time(end)} is more than a week after midnight. ${either('Give times in minutes: 06:30 is 390', 'Give an earlier time')}.`,
      );
  }
}

function checkPositions(draft: Draft<Case>, report: Report): void {
  for (const [stop, index] of itemsOf(draft.stops))
    for (const [given, lacking] of [
      ['lat', 'lon'],
      ['lon', 'lat'],
    ] as const)
      if (stop[given] !== undefined && stop[lacking] === undefined)
        report(
          ['stops', index, lacking],
          `Is missing, though ${fieldName('stops', index, given)} is given. Give both, or neither.`,
        );
}

/** The step's count in a day, if the step is sound. */
function checkStep(stepMinutes: number | undefined, report: Report): number | undefined {
  if (stepMinutes === undefined) return undefined;
  const steps = stepCount(stepMinutes);
  if (steps > LIMITS.stepsPerDay) report(['stepMinutes'], `${stepMinutes} is too short. Use at least 1 minute.`);
  else if (DAY_MINUTES / stepMinutes !== steps || steps % HOURS)
    report(['stepMinutes'], `${stepMinutes} does not divide the day into hours. Use 1, 2, 5, 10, 15, 30 or 60.`);
  else return steps;
  return undefined;
}

/** Rule 22. */
function checkMeter({ meterMinutes = 60, peakPerKwMonth, stepMinutes }: Draft<Case>, steps = 0, report: Report): void {
  if (!METER_PERIODS.includes(meterMinutes)) report(['meterMinutes'], `Is ${meterMinutes}. Use 15, 30 or 60.`);
  else if (peakPerKwMonth && steps % (DAY_MINUTES / meterMinutes))
    report(
      ['stepMinutes'],
      `${stepMinutes} does not divide the ${fieldName('meterMinutes')} of ${meterMinutes}, over which the peak charge is read. Use a step that does, such as 5 or 15, or a meter period of 60.`,
    );
}

function checkScenarios(draft: Draft<Case>, steps: number | undefined, report: Report): void {
  for (const [scenario, index] of itemsOf(draft.scenarios))
    for (const key of ['pv', 'price', 'load'] as const) {
      const count = scenario[key]?.length;
      if (count === undefined) continue;
      const path = ['scenarios', index, key];
      if (count === 0 || count % HOURS || count > LIMITS.stepsPerDay)
        report(path, `Has ${count} values. Give 24, 48 or 96: one for each hour, half hour or quarter hour.`);
      else if (steps && steps % count)
        report(
          path,
          `Its ${count} values last ${DAY_MINUTES / count} minutes each, which ${fieldName('stepMinutes')} of ${draft.stepMinutes} does not divide. Use a step that does.`,
        );
    }
  if (!draft.scenarios?.length) return;
  const total = draft.scenarios.reduce((sum, scenario) => sum + (scenario?.probability ?? NaN), 0);
  if (Math.abs(total - 1) > PROBABILITY_SLACK)
    report(
      ['scenarios'],
      `Each ${fieldName('scenarios', 0, 'probability')} added up gives ${either(`${+total.toFixed(6)}`, `${+(total * 100).toFixed(4)}%`)}. Change them so that they give ${either('1', '100%')}.`,
    );
}

/** Fields that are sound alone agree with each other. */
export function checkValues(draft: Draft<Case>, report: Report): void {
  checkNotEmpty(draft, report);
  checkBounds(draft, report);
  checkPositions(draft, report);
  const steps = checkStep(draft.stepMinutes, report);
  checkMeter(draft, steps, report);
  checkScenarios(draft, steps, report);
  checkTrips(draft, report);
}
