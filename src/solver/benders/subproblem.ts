import { addGiven } from '../formulation/investments';
import { valueOf, valueOfTerms, type LpBuilder } from '../lp/builder';
import { disposing, type Basis, type Solution } from '../lp/model';
import { DayModel, type GridFailure } from '../models/day-model';
import { sumOf } from '../numbers';
import type { EnergySystem } from '../problem/energy-system';
import { pointOf, sitesOfPoint } from '../problem/point';
import type { Ceilings, SupplyName } from '../problem/sizes';
import type { TimePartition } from '../problem/time-partition';
import { defineTask } from '../runtime/task';
import type { Cut } from '../types';

export interface SubproblemInput {
  scenario: number;
  partition: TimePartition;
  point: Float64Array;
  /** By site. What is left out is not in the model, so the cuts hold only while none of it is built. */
  mayBuild?: readonly (readonly SupplyName[])[];
  /** From the answer before. It travels with the task, so any worker can go on. */
  basis?: Basis;
}

export interface SubproblemAnswer {
  /** With penalties. */
  bill: number;
  /** One for each site, and one for the whole scenario where the grid's limits cost something. */
  cuts: Cut[];
  excessKwh: number;
  /** By how much it passes the ceilings. */
  overKw: Ceilings;
  failure?: GridFailure;
  basis: Basis;
  size: { columns: number; rows: number };
}

/** The plane that touches the bill at the given columns' values. Their reduced costs are its slopes. */
function tangent(bill: number, columns: number[], { colValue, colDual }: Solution): Pick<Cut, 'constant' | 'slopes'> {
  const slopes = Float64Array.from(columns, (column) => valueOf(colDual, column));
  return { constant: bill - sumOf(columns, (column, at) => slopes[at] * valueOf(colValue, column)), slopes };
}

/**
 * One scenario's least bill for the master's loads and sizes. Without the grid's limits the sites do not interact, so a
 * first solve gives a cut for each; the limits then join, and give a cut on the whole if they bind.
 */
export function solveSubproblem(system: EnergySystem, input: SubproblemInput): SubproblemAnswer {
  const { scenario, partition, point, mayBuild, basis } = input;
  const fits = (site: number, size: SupplyName) =>
    (mayBuild?.[site].includes(size) ?? true) && system.sites[site][size === 'pvKw' ? 'fitsPv' : 'fitsStorage'];
  const addLinks = (lp: LpBuilder) => addGiven(lp, system, sitesOfPoint(partition, point), fits);
  return disposing(new DayModel(system, partition, system.days[scenario], addLinks, { basis }), (day) => {
    const apart = day.solveApart();
    const billApart = day.model.cost;
    const cuts = day.links.map((links, site): Cut => {
      const bill = valueOfTerms(apart.colValue, day.dispatch.sites[site].bill);
      return { scenario, site, ...tangent(bill, pointOf([links]), apart) };
    });
    const together = day.solve();
    const bill = day.model.cost;
    if (bill > billApart + 1e-9 * (1 + Math.abs(bill)))
      cuts.push({ scenario, ...tangent(bill, pointOf(day.links), together) });
    const { colValue } = together;
    return {
      bill,
      cuts,
      excessKwh: day.excessKwh(colValue),
      overKw: day.overKw(colValue),
      failure: day.worstFailure(colValue),
      basis: apart.basis,
      size: day.size,
    };
  });
}

export const SUBPROBLEM = defineTask('subproblem', 'subproblems', solveSubproblem);
