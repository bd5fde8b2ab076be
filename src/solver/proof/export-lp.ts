import type { Case } from '../../model/case';
import { InputError } from '../../model/input-error';
import { fewestChains } from '../duties/matching';
import { LpBuilder } from '../lp/builder';
import { lpText } from '../lp/lp-format';
import { addFullMilp } from '../models/full-milp';
import { buildYear } from '../problem/year';
import { exactRefusal, EXPORTABLE } from './exact-size';

/** The exact model with readable names, for another solver. */
export function exportLp(busCase: Case): string {
  const refusal = exactRefusal(busCase, EXPORTABLE);
  if (refusal) throw new InputError(refusal);
  const year = buildYear(busCase);
  if (!year.busTypes.length) throw new InputError('No bus may run: every type has a mostBuses of 0. Allow some.');
  const lp = new LpBuilder(true);
  addFullMilp(
    lp,
    year,
    year.dayTypes.map(({ timetable }) => fewestChains(timetable).length),
  );
  return lpText(lp, [
    `Busbar's exact model of: ${busCase.name.slice(0, 120)}`,
    'link.A.B.S = 1: trip B follows trip A by way of site S.',
    'night.A.B.D = 1: a duty ends with trip A, spends the night at depot D, and starts with trip B.',
    `Flows are named flow.scenario.site.step, in steps of ${busCase.stepMinutes} minutes from 0.`,
    ...(busCase.days ? ["A name that belongs to one day type ends in that day's id."] : []),
    ...(busCase.grid.model === 'ac'
      ? ['The grid is AC: tangents stand in for vMin and vMax is left out, so this is a relaxation.']
      : []),
  ]);
}
