import { withScenarios } from '../../../model/edits/scenarios';
import { describeRange, isInRange } from '../../../model/fields';
import { InputError } from '../../../model/input-error';
import { LIMITS } from '../../../model/limits';
import { isSameData } from '../../../model/same-case';
import { parseCase } from '../../../model/validate-case';
import { either } from '../../../model/wording';
import { assumption, withoutTopics, withStamps } from '../../town/assumptions';
import { starterCase } from '../../town/starter-case';
import { emptyNotes, type ImportResult } from '../import-result';
import { parseDateOption } from '../../tabular/dates';
import type { TableSource } from '../../tabular/types';
import { counted } from '../../tabular/words';
import { KINDS, type ProfileKind, type ProfileOptions } from './kinds';
import { readDays } from './read-days';
import { fittingStep, scenariosWith } from './scenarios';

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

/** Puts a file's prices, PV output or other demand into a case's scenarios. */
export function importProfile(kind: ProfileKind, source: TableSource, options: ProfileOptions = {}): ImportResult {
  checkOptions(options);
  const { topic } = KINDS[kind];
  const notes = emptyNotes();
  const file = readDays(kind, source, options, options.into?.currency ?? 'EUR', notes);
  const base = options.into ?? starterCase(options.name, file.currency);
  const scenarios = scenariosWith(kind, file, base.scenarios, options, notes);
  const changed = withScenarios(base, scenarios);
  if (!isSameData(changed.days, base.days))
    notes.warnings.push(
      'Some day types listed scenarios that are now gone. One with none left can have any of the new.',
    );

  const stepMinutes = fittingStep(scenarios, base.stepMinutes);
  if (stepMinutes !== base.stepMinutes)
    notes.assumptions.push(
      assumption(
        topic,
        `the time step (stepMinutes) changed from ${base.stepMinutes} to ${counted(stepMinutes, 'minute')}, to keep the file's resolution.`,
      ),
    );
  const assumptions = [...notes.assumptions, ...withoutTopics(base.assumptions, [topic])];
  const busCase = withStamps(parseCase({ ...changed, stepMinutes, assumptions }), notes.assumptions, base);
  return { case: busCase, ...notes, assumptions: options.into ? notes.assumptions : (busCase.assumptions ?? []) };
}
