import { stuckBlocks, withDieselFor } from '../../insight/blocks';
import { hasBlocks, mergeWarnings, withBlockChoice } from '../../model/blocks';
import { quoteSome } from '../../model/input-error';
import { withoutTopics } from '../town/assumptions';
import type { CaseOptions } from '../town/complete-case';
import type { ImportResult } from './import-result';
import { counted } from '../tabular/words';

/** Ends an import of trips. A new case gets diesel buses where its kept blocks would else leave it without a plan. */
export function withKeptBlocks(result: ImportResult, { keepBlocks, into }: CaseOptions): ImportResult {
  const chosen = keepBlocks ? withBlockChoice(result.case, keepBlocks) : result.case;
  const warnings = [...result.warnings, ...mergeWarnings(chosen)];
  if (!chosen.rules.keepBlocks) return { ...result, case: chosen, warnings };

  if (!hasBlocks(chosen)) warnings.push('No two trips share a block, so there is nothing to keep.');
  const stuck = stuckBlocks(chosen);
  const busCase = into ? chosen : withDieselFor(chosen, stuck);
  if (stuck.length) {
    const ids = stuck.map(({ block }) => block);
    const outcome = busCase === chosen ? 'A plan needs diesel buses or a larger battery.' : 'So diesel buses may run.';
    warnings.push(`No electric bus can run ${counted(ids.length, 'block')} (${quoteSome(ids, 3)}). ${outcome}`);
  }
  const assumptions = withoutTopics(result.assumptions, busCase === chosen ? [] : ['Diesel']);
  return { ...result, case: busCase, assumptions, warnings };
}
