import { InputError } from '../../model/input-error';
import { addBatteries } from '../formulation/batteries';
import { addCharging, hoursOf } from '../formulation/charging';
import { addDispatch, drawKw, voltageRow, type Dispatch } from '../formulation/dispatch';
import { addSizes } from '../formulation/investments';
import { addSiteLoads } from '../formulation/site-loads';
import type { SiteLinks } from '../formulation/site-power';
import { layoutCost, fastestKw, isOpen, siteLayers } from '../problem/chargers';
import { deadheadKm, staysOf } from '../problem/duty';
import { LpBuilder, valueOf } from '../lp/builder';
import { LiveModel, type Solution } from '../lp/model';
import { weightOf } from './bills';
import { intervalsAt } from '../problem/intervals';
import { sum, sumOf } from '../numbers';
import { fleetCost, type Problem } from '../problem/problem';
import { dayOf, timePartition, type Day, type TimePartition } from '../problem/time-partition';
import type { VoltageRow } from '../problem/voltage-limits';
import type { Commitment, PlanDecisions, SizeName } from '../finish/read-plan';

export interface WeightedDay {
  day: Day;
  weight: number;
}

export interface WholeOptions {
  /** The case's scenarios, if left out. */
  days?: WeightedDay[];
  /** Where PV and storage may be built. The sites that the plan uses, if left out. */
  mayBuild?: readonly boolean[];
  /** More load than the buses', by site and period. */
  extraKw?: (site: number, period: number) => number;
}

const MAX_VOLTAGE_ROUNDS = 60;
/** Slices × sites in use × scenarios: past this, the day is seen more coarsely. */
const MAX_SITE_SLICES = 2500;
/** Past this, even at one slice a period, the LP would keep a browser busy for many minutes. */
const LARGEST_SITE_SLICES = 20_000;
const LOAD_LEVELS = [3, 2, 1];

/** A period's mean would hide the peaks that strain the grid, so its steps are grouped by how hard the plan charges. */
function peakPartition(problem: Problem, { stepLoadKw, isUsed }: PlanDecisions): TimePartition {
  const copies = Math.max(1, sum(isUsed.map(Number))) * problem.busCase.scenarios.length;
  const peaksKw = stepLoadKw.map((load) => Math.max(...load) || 1);
  for (const levels of LOAD_LEVELS) {
    const kindOf = (step: number) =>
      stepLoadKw.map((load, site) => Math.ceil((levels * load[step]) / peaksKw[site] - 1e-6)).join();
    const partition = timePartition(problem, () => false, kindOf);
    if (partition.slices.length * copies <= MAX_SITE_SLICES) return partition;
  }
  return timePartition(problem);
}

export const scenarioDays = (problem: Problem): WeightedDay[] =>
  problem.busCase.scenarios.map((_, scenario) => ({
    day: dayOf(problem, [scenario]),
    weight: weightOf(problem, scenario),
  }));

/**
 * The master and all its subproblems as one LP, for a plan's duties and chargers. It is what the
 * decomposition converges to, and has the exact duals that cuts only approach. Must be disposed.
 */
export class ExtensiveForm {
  readonly partition: TimePartition;
  readonly days: (WeightedDay & { dispatch: Dispatch })[];
  readonly links: SiteLinks[];
  /** By site and slice. */
  readonly loadRows: number[][];
  readonly voltageRows: { row: number; slice: number; limit: VoltageRow }[] = [];
  /** Of the buses, the chargers and the deadheads. */
  readonly fixedCost: number;
  private readonly model: LiveModel;
  private readonly firstVoltageRow: number;

  constructor(
    private readonly problem: Problem,
    decisions: PlanDecisions,
    { days = scenarioDays(problem), mayBuild = decisions.isUsed, extraKw = () => 0 }: WholeOptions = {},
  ) {
    const siteCount = Math.max(1, sum(mayBuild.map(Number)));
    const maxDays = Math.max(1, Math.floor(LARGEST_SITE_SLICES / siteCount / problem.periodCount));
    if (days.length > maxDays)
      throw new InputError(
        `It solves all scenarios as one problem, and with these sites ${maxDays} is the most. Use fewer.`,
      );
    const lp = new LpBuilder();
    this.partition = peakPartition(problem, decisions);
    const loads = addPlanCharging(lp, problem, this.partition, decisions);
    this.loadRows = loads.map(({ rows }) => rows);
    this.loadRows.forEach((rows, site) =>
      rows.forEach((row, slice) => {
        const { hours, period } = this.partition.slices[slice];
        lp.rows.lower[row] = lp.rows.upper[row] = extraKw(site, period) * hours;
      }),
    );
    this.links = loads.map(({ loadKw }, site) => ({ loadKw, ...addSizes(lp, problem, site, mayBuild[site]) }));
    this.days = days.map(({ day, weight }) => {
      const dispatch = addDispatch(lp, problem, this.partition, day, this.links);
      lp.addCosts([...dispatch.billBySite.flat(), ...dispatch.penalties], weight);
      return { day, weight, dispatch };
    });
    this.firstVoltageRow = lp.size.rows;
    this.model = new LiveModel(lp);
    const { duties, layout } = decisions;
    this.fixedCost =
      fleetCost(problem, duties.length) +
      layoutCost(problem, layout) +
      sumOf(duties, (duty) => deadheadKm(problem.timetable, duty)) * problem.busCase.deadhead.costPerKm;
  }

  /** The whole daily cost at the last solve, with penalties. */
  get cost(): number {
    return this.model.cost + this.fixedCost;
  }

  solve(): Solution {
    for (let round = 0; ; round++) {
      const solution = this.model.solveFeasible();
      if (round === MAX_VOLTAGE_ROUNDS || !this.takeInBrokenVoltages(solution.colValue)) return solution;
    }
  }

  commitment({ colValue }: Solution): Commitment {
    const read = (column: number) => Math.max(0, valueOf(colValue, column));
    return {
      loadKw: this.links.map(({ loadKw }) => loadKw.map(read)),
      pvKw: this.links.map(({ pvKw }) => read(pvKw)),
      storageKwh: this.links.map(({ storageKwh }) => read(storageKwh)),
    };
  }

  /** Holds a size that may be built at a value, or frees it again. */
  pin(site: number, size: SizeName, value?: number): void {
    const { lower, upper } = this.problem.sites[site][size];
    this.model.setBounds([this.links[site][size]], [value ?? lower], [value ?? upper]);
  }

  dispose(): void {
    this.model.dispose();
  }

  private takeInBrokenVoltages(values: Float64Array): boolean {
    const { voltageLimits } = this.problem;
    const rows = this.days.flatMap(({ day, dispatch }) =>
      this.partition.slices.flatMap(({ period }, slice) => {
        const loadFactor = day.loadFactor[period];
        const draw = drawKw(dispatch, slice, values);
        const { low, high } = dispatch.excessKw[slice];
        return voltageLimits.breaches(loadFactor, draw, { low: values[low], high: values[high] }).map((breach) => {
          const limit = voltageLimits.tangentAt(loadFactor, draw, breach);
          this.voltageRows.push({ row: this.firstVoltageRow + this.voltageRows.length, slice, limit });
          return voltageRow(dispatch, slice, limit);
        });
      }),
    );
    this.model.addRows(rows);
    return rows.length > 0;
  }
}

export function withExtensiveForm<Result>(
  problem: Problem,
  decisions: PlanDecisions,
  options: WholeOptions,
  use: (model: ExtensiveForm) => Result,
): Result {
  const model = new ExtensiveForm(problem, decisions, options);
  try {
    return use(model);
  } finally {
    model.dispose();
  }
}

/** The buses' charging and batteries, on chargers that are given. Returns each site's load. */
function addPlanCharging(lp: LpBuilder, problem: Problem, partition: TimePartition, { duties, layout }: PlanDecisions) {
  const hasChargers = layout.map(isOpen);
  const stays = duties.flatMap((duty, index) => staysOf(problem, duty, index, hasChargers));
  const kwhByStay = stays.map((): number[] => []);
  const loads = layout.map((counts, site) => {
    const intervals = hasChargers[site]
      ? intervalsAt(problem, partition, stays, site, fastestKw(problem, site, counts))
      : [];
    const wanted = siteLayers(problem, site, counts);
    const layers = addCharging(lp, intervals, wanted.length);
    layers.forEach(({ capacityKw, kwh }, layer) => {
      const { kw, count } = wanted[layer];
      lp.upper[capacityKw] = kw * count;
      intervals.forEach((interval, at) =>
        kwh[at].forEach((column, place) => {
          lp.upper[column] = kw * hoursOf(interval);
          kwhByStay[interval.stays[place]].push(column);
        }),
      );
    });
    const kwhByInterval = intervals.map((_, at) => layers.flatMap(({ kwh }) => kwh[at]));
    return addSiteLoads(lp, problem.sites[site], partition, intervals, kwhByInterval, 0);
  });
  addBatteries(lp, problem, stays, kwhByStay);
  return loads;
}
