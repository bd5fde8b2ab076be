import type { Case, ImportedPart } from '../model/case';
import { PLAN_WAYS, type Plan } from '../model/plan';
import { planFor, RELEASE } from '../model/provenance';
import { caseKey } from '../model/same-case';
import { html, type Markup } from './html';

const PARTS: Record<ImportedPart, string> = {
  trips: 'trips',
  feeder: 'feeder',
  prices: 'power prices',
  pv: 'PV output',
  load: 'other demand',
  weather: 'temperatures',
};

/** What whoever cites the report needs. */
export function provenanceHtml(busCase: Case, plan: Plan): Markup {
  const { madeBy } = planFor(busCase, plan);
  const making = madeBy
    ? `The plan was made by Busbar ${madeBy.release}, with seed ${madeBy.seed} at ${madeBy.effort} effort. It comes from ${PLAN_WAYS[madeBy.way]}.`
    : 'The plan does not say which release, seed or effort made it.';
  const files = (Object.keys(PARTS) as ImportedPart[]).flatMap((part) => {
    const names = busCase.importedFrom?.[part];
    return names?.length ? `${PARTS[part]} from ${names.join(', ')}` : [];
  });
  return html`<p>
    This report is by Busbar ${RELEASE}, on the case with the key ${caseKey(busCase)}. ${making}
    ${files.length > 0 && `Imported into the case: ${files.join('; ')}.`}
  </p>`;
}
