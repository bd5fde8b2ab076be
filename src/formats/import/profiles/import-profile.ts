import type { Case } from '../../../model/case';
import { describeRange, isInRange } from '../../../model/fields';
import { InputError } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { withFields } from '../../../model/paths';
import { parseCase } from '../../../model/validate-case';
import { either } from '../../../model/wording';
import { withoutTopics, withStamps, withTrueNotes, type Topic } from '../../town/assumptions';
import { celsiusOf } from '../../town/climate';
import { DATE_NAMES } from '../../town/seasons';
import { starterCase } from '../../town/starter-case';
import { emptyNotes, sayer, type ImportNotes, type ImportResult } from '../import-result';
import { parseDateOption } from '../../tabular/dates';
import type { TableSource } from '../../tabular/types';
import { counted } from '../../tabular/words';
import { withFees } from './fees';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import { readDays } from './read-days';
import { choicesOf, fittingStep, takesSeveral, usualCount, withOneDay, withSeveral } from './scenarios';
import { withTilt } from './tilt';
import { coversYear, readWeather, withWeather } from './weather';
import { withYear } from './year-scenarios';
import { yearOf } from './year-series';

export type { ProfileKind, ProfileOptions } from './kinds';

const DAY_COUNTS = { min: 1, max: LIMITS.scenarios, whole: true };

function checkOptions({ date, days, capacityKw }: ProfileOptions): void {
  if (date !== undefined) parseDateOption(date);
  if (date !== undefined && days !== undefined)
    throw new InputError(
      `Give one day${either(' with --date', '')} or several${either(' with --days', '')}, not both.`,
    );
  if (days !== undefined && !isInRange(days, DAY_COUNTS))
    throw new InputError(`Give ${either('--days', 'as the count of days')} ${describeRange(DAY_COUNTS)}.`);
  if (capacityKw !== undefined && !isInRange(capacityKw, { above: 0 }))
    throw new InputError(`Give ${either('--capacity-kw', 'as the size')} a number above 0.`);
}

/** Ends an import into `base`, whose assumptions on the same topics are then settled. */
function resultOf(changed: Case, base: Case, topics: Topic[], notes: ImportNotes, isNew: boolean): ImportResult {
  const assumptions = [...notes.assumptions, ...withoutTopics(base.assumptions, topics)];
  // New scenarios keep the means and the hardest days of the other profiles, so what was said of those still holds.
  const kept = (withTrueNotes(base).assumptions ?? []).filter((text) => /^(Prices|Sun|Demand): /.test(text));
  const busCase = withStamps(parseCase({ ...changed, assumptions }), [...notes.assumptions, ...kept], base);
  return { case: busCase, ...notes, assumptions: isNew ? (busCase.assumptions ?? []) : notes.assumptions };
}

/** Puts a file's prices, PV output or other demand into a case's scenarios. A year of sun brings its temperatures. */
export function importProfile(kind: ProfileKind, source: TableSource, options: ProfileOptions = {}): ImportResult {
  checkOptions(options);
  const { into } = options;
  const topics: Topic[] = [KINDS[kind].topic];
  const notes = emptyNotes();
  const say = sayer(topics[0], notes.assumptions);
  const read = readDays(kind, source, options, notes);
  const file = kind === 'prices' ? withFees(read, options, say) : withTilt(read, options, say);
  const base = into ?? starterCase(options.name, file.currency);
  const isSeveral = takesSeveral(file, base, options);

  let changed = kind === 'prices' && !into ? withFields(base, { feesPerMwh: undefined }) : base;
  const weather = kind === 'pv' && isSeveral && base.days?.some(({ months }) => months) && readWeather(source, options);
  if (weather && coversYear(weather) && !weather.farKm) {
    topics.push('Weather');
    changed = withWeather(changed, weather, undefined, sayer('Weather', notes.assumptions));
  }
  const lead: string[] = [];
  changed = (isSeveral ? withSeveral : withOneDay)(changed, kind, file, options, sayer(topics[0], lead));
  notes.assumptions.unshift(lead[0]);
  notes.assumptions.push(...lead.slice(1));

  const stepMinutes = fittingStep(changed.scenarios, base.stepMinutes);
  if (stepMinutes !== base.stepMinutes)
    say(
      `the time step (stepMinutes) changed from ${base.stepMinutes} to ${counted(stepMinutes, 'minute')}, to keep the file's resolution.`,
    );
  const result = resultOf({ ...changed, stepMinutes }, base, topics, notes, !into);
  return isSeveral ? { ...result, fileDays: choicesOf(file) } : result;
}

/** Puts a file's temperatures into a case's day types. Imported sun, prices and demand are then chosen again. */
export function importWeather(source: TableSource, options: ProfileOptions = {}): ImportResult {
  checkOptions(options);
  const weather = readWeather(source, options, options.column);
  if (!weather)
    throw new InputError(
      `No column has temperatures with dates. Head one "Temperature (°C)"${either(', or name it with --column', '')}.`,
    );
  const base = options.into ?? starterCase(options.name);
  const notes = emptyNotes();
  let changed = withWeather(base, weather, options.date, sayer('Weather', notes.assumptions));
  if (base.sourceYear?.pv && options.date === undefined) {
    const [year, count] = [yearOf(base, celsiusOf(base)), options.days ?? usualCount(base)];
    changed = withYear(changed, year, celsiusOf(changed), count, (date) => DATE_NAMES[date]);
  }
  return resultOf(changed, base, ['Weather'], notes, !options.into);
}
