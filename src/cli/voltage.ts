import { lowestVoltage } from '../analysis/lowest-voltage';
import { acVerdict, failsUnderAc } from '../figures/grid/ac-verdict';
import { feederNote, sentences } from '../figures/names';
import type { Case } from '../model/case';
import type { Plan } from '../model/plan';

/** What every summary of a valid plan says of its voltage. */
export function voltageSummary(busCase: Case, plan: Plan): { fails: boolean; words: string } {
  const ac = lowestVoltage(busCase, plan, 'ac');
  const fails = failsUnderAc(ac, busCase);
  const cure = fails && 'To count them, set "model" to "ac" in the case\'s "grid", and solve again.';
  return { fails, words: sentences(feederNote(busCase), acVerdict(ac, busCase), cure) };
}
