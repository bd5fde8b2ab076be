import { addBatteries, unreachableKwh } from '../formulation/batteries';
import { addConnectionFloor, addPeakFloor } from '../formulation/ceilings';
import { ChargingColumns, type ChargingOptions } from '../formulation/charging';
import { pointAt } from '../formulation/investments';
import { addEvenLoad, addSiteLoads, stepLoadTerms } from '../formulation/site-loads';
import { StepLimits } from '../formulation/step-limits';
import { valueOfTerms, type LpBuilder, type Row, type Term } from '../lp/builder';
import type { Solution } from '../lp/model';
import type { ChargerLayout } from '../problem/chargers';
import type { CutPool } from '../problem/cuts';
import type { Duty } from '../problem/duty';
import type { SiteLinks } from '../problem/point';
import type { Problem } from '../problem/problem';
import { Bills } from './bills';

export interface DayOptions {
  /** Sizes connections by the periods' means alone. That is too low, and twice as quick. */
  ignoresBursts?: boolean;
  /** Leaves out the floors that the mean days put under the bills, so that cuts must teach it all. */
  withoutMeanDays?: boolean;
  /** By site: a small price on uneven load. */
  unevenPricePerKwh?: readonly number[];
  /** By site and slice: charging that is settled already, so that only sizes are left to choose. */
  settledKw?: readonly (readonly number[])[];
}

/** One day type's part of a proposal. Its money is that of one such day. */
export interface DayProposal {
  /** Loads and sizes, in the order of a cut's slopes. */
  point: Float64Array;
  guessedBill: number;
  steeringCost: number;
  shortKwhByStay: number[];
  /** By site and slice. */
  marginalCostPerKwh: number[][];
}

/** A trace of load, so that each load row's dual is the cost of one kWh more even where nothing charges. */
const TRACE_KW = 1e-5;

/** A day's buses, up to the load that they put on each site. */
export function addDayLoads(
  lp: LpBuilder,
  problem: Problem,
  { partition }: CutPool,
  design: { duties: readonly Duty[]; layout: ChargerLayout },
  { settledKw, ...options }: DayOptions & ChargingOptions,
) {
  const charging = new ChargingColumns(lp, problem, partition, design, options);
  const shortKwh = addBatteries(lp, problem, charging);
  const loads = addSiteLoads(lp, problem, partition, charging.sites, (site, slice) =>
    settledKw ? settledKw[site][slice] : TRACE_KW,
  );
  return { charging, shortKwh, loads };
}

export type DayLoads = ReturnType<typeof addDayLoads>;

/** One day type's block of the master: its loads, and what they cost with the sizes that all days share. */
export class MasterDay {
  readonly charging: ChargingColumns;
  readonly bills: Bills;
  readonly unreachableKwh: number;
  private readonly steering: Term[];
  private readonly stepLimits?: StepLimits;

  constructor(
    lp: LpBuilder,
    readonly problem: Problem,
    readonly cuts: CutPool,
    private readonly buses: DayLoads,
    readonly links: SiteLinks[],
    { ignoresBursts, withoutMeanDays, unevenPricePerKwh = [], settledKw }: DayOptions = {},
  ) {
    const { partition } = cuts;
    this.charging = buses.charging;
    addPeakFloor(lp, problem, partition, links);
    const stepLoads = this.charging.sites.map((site) => stepLoadTerms(problem, site));
    if (!ignoresBursts) addConnectionFloor(lp, problem, links, stepLoads);
    this.steering = stepLoads.flatMap((terms, site) => addEvenLoad(lp, partition, terms, unevenPricePerKwh[site]));
    if (partition.slices.length < problem.stepCount) this.stepLimits = new StepLimits(lp, problem, links, stepLoads);
    this.bills = new Bills(lp, problem, cuts, links, !settledKw && !withoutMeanDays);
    this.unreachableKwh = unreachableKwh(problem, this.charging.stays);
  }

  violatedRows(values: Float64Array, tolerance: number): Row[] {
    const rows = this.bills.violatedRows(values, pointAt(this.links, values), tolerance / this.problem.weight);
    return [...rows, ...(this.stepLimits?.violatedRows(values) ?? [])];
  }

  read({ colValue, rowDual }: Solution): DayProposal {
    return {
      point: pointAt(this.links, colValue),
      guessedBill: this.bills.expected(colValue),
      steeringCost: valueOfTerms(colValue, this.steering),
      shortKwhByStay: this.buses.shortKwh.map((column) => colValue[column]),
      marginalCostPerKwh: this.buses.loads.map(({ rows }) => rows.map((row) => rowDual[row] / this.problem.weight)),
    };
  }
}
