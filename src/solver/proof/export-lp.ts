import type { Case } from '../../model/case';
import { InputError } from '../../model/input-error';
import type { Plan } from '../../model/plan';
import { either } from '../../model/wording';
import { fewestChains } from '../duties/matching';
import { planDecisions } from '../finish/read-plan';
import { LpBuilder } from '../lp/builder';
import { lpChunks } from '../lp/lp-format';
import { addFullMilp } from '../models/full-milp';
import { connectionsIn } from '../problem/duty';
import { buildYear, type Year } from '../problem/year';
import { exactRefusal, EXPORTABLE } from './exact-size';

function addWholeProblem(lp: LpBuilder, year: Year): void {
  if (!year.busTypes.length) throw new InputError('No bus may run: every type has a mostBuses of 0. Allow some.');
  const fewestBuses = year.dayTypes.map(({ timetable }) => fewestChains(timetable).length);
  addFullMilp(lp, year, fewestBuses);
}

/** Only the plan's own connections are on offer, and its chargers are pinned. */
function addPlanProblem(lp: LpBuilder, year: Year, plan: Plan): void {
  const days = year.dayTypes.map((problem) => ({ problem, ...planDecisions(problem, plan) }));
  const sites = year.sites.map((site, at) => ({ ...site, pinnedChargers: [...days[0].layout[at]] }));
  const connections = days.map(({ problem, duties }) => duties.flatMap((duty) => connectionsIn(problem, duty)));
  const busCounts = days.map(({ duties }) => duties.length);
  addFullMilp(lp, { ...year, sites }, busCounts, { connections });
}

/** The exact model with readable names, for another solver. With a valid plan, it is that of its duties and chargers. */
export function exportLp(busCase: Case, plan?: Plan): Iterable<string> {
  const refusal = !plan && exactRefusal(busCase, EXPORTABLE);
  if (refusal) throw new InputError(refusal + either(' Or give a plan too, for the model of its duties.', ''));
  const [year, lp] = [buildYear(busCase), new LpBuilder(true)];
  if (plan) addPlanProblem(lp, year, plan);
  else addWholeProblem(lp, year);
  return lpChunks(lp, [
    `Busbar's exact model of: ${busCase.name.slice(0, 120)}`,
    ...(plan ? [`The duties and chargers are those of a plan that costs ${plan.cost.total.toFixed(2)} a day.`] : []),
    'link.A.B.S = 1: trip B follows trip A by way of site S.',
    'night.A.B.D = 1: a duty ends with trip A, spends the night at depot D, and starts with trip B.',
    `Flows are named flow.scenario.site.step, in steps of ${busCase.stepMinutes} minutes from 0.`,
    ...(busCase.days ? ["A name that belongs to one day type ends in that day's id."] : []),
    ...(busCase.grid.model === 'ac'
      ? ['The grid is AC: tangents stand in for vMin and vMax is left out, so this is a relaxation.']
      : []),
  ]);
}
