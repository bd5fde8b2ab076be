import type { Case } from '../model/case';
import { settingText, type Refusal } from '../model/cures';
import type { FaultPath } from '../model/input-error';
import { pathKey, withValueAt } from '../model/paths';
import { withPins } from '../model/pins';
import type { Solved } from '../model/plan';
import { caseFaults } from '../model/validate-case';
import { SLIDERS } from '../model/what-if/sliders';
import type { Solve } from '../solver/types';

const MOST_SOLVES = 5;

/** A case that differs in one setting from one with no plan, and its plan. */
export interface Remedy extends Solved {
  label: string;
}

/** The battery is set as its slider sets it, with the weight that goes with it. */
function withSetting(busCase: Case, path: FaultPath, value: number | null): Case {
  const slid = value && pathKey(path) === 'bus/batteryKwh' && SLIDERS.battery.write(busCase, value);
  if (slid && 'busCase' in slid) return slid.busCase;
  return withPins(withValueAt(busCase, path, value ?? undefined), (pins) => pins);
}

/** Tries the cures' values, the mildest of each first, until one has a plan. */
export async function findRemedy(refused: Case, causes: Refusal[], solve: Solve): Promise<Remedy | undefined> {
  // Several trips may ask for one field, and the first asks for the most.
  const cures = causes.flatMap(({ cures }) => cures);
  const trials = cures
    .filter((cure) => cure === cures.find(({ lever, where }) => lever === cure.lever && where === cure.where))
    .flatMap(
      (cure) => cure.tries?.values.map((value, rank) => ({ cure, path: cure.tries?.path ?? [], value, rank })) ?? [],
    )
    .sort((a, b) => a.rank - b.rank);
  let solves = 0;
  for (const { cure, path, value } of trials) {
    const busCase = withSetting(refused, path, value);
    if (caseFaults(busCase).length) continue;
    const { plan } = await solve(busCase, { effort: 'quick', params: { bound: { maxArcs: 0 } } });
    if (plan) return { label: settingText(cure, value), busCase, plan };
    if (++solves === MOST_SOLVES) break;
  }
  return undefined;
}
