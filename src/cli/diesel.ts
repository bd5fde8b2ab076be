import { InvalidArgumentError, type Command } from 'commander';
import { TERM_RANGES, type Terms } from '../analysis/appraisal';
import { holds, statedRisk } from '../analysis/bad-day/risk';
import { compareRivals, type Rivals } from '../analysis/footprint';
import { finish } from '../analysis/voltages';
import { dieselCase, NoPlanError, solve, type SolveOptions } from '../api';
import { NO_DIESEL_PLAN } from '../api/diesel';
import { sentences } from '../figures/names';
import { footprintMeasures, isBesideDiesel, verdict } from '../figures/plan/against-diesel';
import { isInRange } from '../model/fields';
import type { Solved } from '../model/plan';
import { swingsOf } from '../formats/town/decision';
import { numberIn } from './option-values';
import { say } from './streams';

export interface TermFlags {
  years?: number;
  grant?: number;
}

function readGrant(text: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (isInRange(percent, TERM_RANGES.grantPercent)) return percent;
  throw new InvalidArgumentError('Give a percentage from 0 to 100. A grant that pays half is 50.');
}

export const withTermOptions = (command: Command): Command =>
  command
    .option(
      '--years <n>',
      "the horizon of the cash flow (default: the first bus type's life)",
      numberIn(TERM_RANGES.years),
    )
    .option('--grant <percent>', 'what a grant pays of the first purchase of all but fuel buses', readGrant);

export const termsOf = ({ years, grant }: TermFlags): Terms => ({ years, grantPercent: grant });

/** Plans the timetable again on diesel alone. Undefined for a case with no fuel type, or where that does not finish. */
export async function withDiesel(own: Solved, options?: SolveOptions): Promise<Rivals | undefined> {
  const busCase = dieselCase(own.busCase);
  if (!busCase) return undefined;
  const result = await solve(busCase, options);
  if (result.status === 'solved') return { own, diesel: { busCase, plan: result.plan } };
  say(new NoPlanError(NO_DIESEL_PLAN, result).message);
}

export function describeComparison(rivals: Rivals): string {
  const { busCase, plan } = rivals.own;
  const comparison = compareRivals(rivals);
  const { own, diesel } = comparison;
  const risk = finish(statedRisk({ busCase, plan }));
  const { title, note } = verdict(comparison, risk, busCase, { swings: finish(swingsOf(rivals)) });
  const lines = footprintMeasures(busCase).map(
    ({ key, label, format }) =>
      `${label}: ${format(own[key])}${isBesideDiesel(comparison, busCase) ? `, and ${format(diesel[key])} on diesel alone` : ''}`,
  );
  const cure = holds(risk) ? '' : '\nRun busbar margins on the case to make it hold.';
  return [sentences(`${title}.`, note), ...lines].join('\n  ') + cure;
}
