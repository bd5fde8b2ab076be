import type { SiteLinks } from '../formulation/site-power';
import { LpBuilder, valueOf, valueOfTerms } from '../lp/builder';
import type { Basis, Solution } from '../lp/model';
import { pointColumns, siteStride } from '../problem/cuts';
import { sumOf } from '../numbers';
import type { Problem } from '../problem/problem';
import { dayOf, type TimePartition } from '../problem/time-partition';
import type { Cut } from '../types';
import { DayModel, fixedColumn, type GridFailure } from '../models/day-model';

export interface SubproblemInput {
  scenario: number;
  partition: TimePartition;
  /** Site after site: its load in each slice, its PV and its storage. */
  point: Float64Array;
  /** Sites left out have no PV or storage in the model, so the cuts hold only while they build none. */
  mayBuild?: readonly boolean[];
  /** From the answer before, with the same partition and `mayBuild`. It travels with the task, so any worker can go on. */
  basis?: Basis;
}

export interface SubproblemAnswer {
  /** With penalties. */
  bill: number;
  /** One for each site, and one for the whole scenario where the voltage limits cost something. */
  cuts: Cut[];
  excessKwh: number;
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
 * One scenario's least bill for the master's loads and sizes. Without the voltage limits the sites do not interact, so
 * a first solve gives a cut for each; the limits then join, and give a cut on the whole if they bind.
 */
export function solveSubproblem(problem: Problem, input: SubproblemInput): SubproblemAnswer {
  const { scenario, partition, point, mayBuild } = input;
  const stride = siteStride(partition);
  const lp = new LpBuilder();
  const links = problem.sites.map(({ maxKw, fitsPv, fitsStorage }, site): SiteLinks => {
    const given = point.subarray(site * stride, (site + 1) * stride);
    const builds = mayBuild?.[site] ?? true;
    return {
      loadKw: partition.slices.map((_, slice) => fixedColumn(lp, Math.min(given[slice], maxKw))),
      pvKw: fixedColumn(lp, given[stride - 2], fitsPv && builds),
      storageKwh: fixedColumn(lp, given[stride - 1], fitsStorage && builds),
    };
  });
  const day = new DayModel(problem, partition, dayOf(problem, [scenario]), lp, links);
  try {
    if (input.basis) day.model.setBasis(input.basis);
    const apart = day.model.solveFeasible();
    const basis = day.model.basis();
    const billApart = day.model.cost;
    const cuts = links.map((siteLinks, site): Cut => {
      const bill = valueOfTerms(apart.colValue, day.dispatch.billBySite[site]);
      return { scenario, site, ...tangent(bill, pointColumns([siteLinks]), apart) };
    });
    const together = day.holdVoltages(apart);
    const bill = day.model.cost;
    if (bill > billApart + 1e-9 * (1 + Math.abs(bill)))
      cuts.push({ scenario, ...tangent(bill, pointColumns(links), together) });
    const { colValue } = together;
    return {
      bill,
      cuts,
      excessKwh: day.excessKwh(colValue),
      failure: day.worstFailure(colValue),
      basis,
      size: lp.size,
    };
  } finally {
    day.dispose();
  }
}
