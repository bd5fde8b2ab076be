import { MOST_HOSTING_NODES } from '../../../analysis/hosting';
import { busTypesOf, typeOfBus } from '../../../model/bus-types';
import type { Case } from '../../../model/case';
import { dayPlansIn, dayTypesOf, type DayPlan } from '../../../model/days';
import { InputError, quoteSome } from '../../../model/input-error';
import type { Plan } from '../../../model/plan';
import { stepCount } from '../../../model/time';
import { csvChunks } from '../../../model/csv-out';
import { figure } from '../../tabular/words';
import { blocks } from './blocks';
import type { PlanTable } from './kinds';
import * as tables from './tables';

const MOST_ROWS = 4_000_000;
/** Each row of the hosting capacity takes several power flows of the whole feeder. */
const MOST_HOSTING_ROWS_BY_NODES = 100_000_000;

function refuse(reason: string): never {
  throw new InputError(`The plan is not one of this case: ${reason}. Use the case that it was made for.`);
}

/** A plan that breaks a rule still has its tables. One that was made for another case has none. */
function refuseForeignPlan(busCase: Case, plan: DayPlan): void {
  const tripIds = new Set(busCase.trips.map((trip) => trip.id));
  const unknown = plan.buses
    .flatMap((bus) => bus.activities)
    .flatMap((activity) => (activity.kind === 'trip' && !tripIds.has(activity.trip) ? activity.trip : []));
  if (unknown.length) refuse(`the case has no trip ${quoteSome(unknown, 3)}`);
  const types = busTypesOf(busCase);
  const stranger = plan.buses.find((bus) => !typeOfBus(types, bus));
  if (stranger?.type) refuse(`the case has no bus type ${quoteSome([stranger.type])}`);
  const steps = stepCount(busCase.stepMinutes);
  const series = plan.dispatch.flatMap(({ sites }) => sites.flatMap(Object.values)).filter(Array.isArray);
  if (series.some((values) => values.length !== steps)) refuse(`its flows do not have the case's ${steps} steps`);
  const lacking = busCase.scenarios.filter(({ name }) => !plan.dispatch.some(({ scenario }) => scenario === name));
  if (lacking.length)
    refuse(
      `it has no flows for scenario ${quoteSome(
        lacking.map(({ name }) => name),
        3,
      )}`,
    );
}

function refuseHugeTable(kind: PlanTable, busCase: Case): void {
  const { sites, grid, stepMinutes } = busCase;
  const scenarios = dayTypesOf(busCase).flatMap((day) => day.busCase.scenarios);
  const nodes = grid.nodes.length;
  if (kind === 'hosting' && nodes > MOST_HOSTING_NODES)
    throw new InputError(
      `The feeder has ${figure(nodes)} nodes, and hosting capacity is worked out for ${MOST_HOSTING_NODES} at most. Merge the branches that have no site.`,
    );
  const places: Partial<Record<PlanTable, number>> = {
    flows: sites.length,
    voltages: nodes,
    hosting: nodes - 1,
    lines: nodes - 1,
  };
  const rowCount = scenarios.length * (places[kind] ?? 0) * stepCount(stepMinutes);
  const mostRows = Math.min(MOST_ROWS, kind === 'hosting' ? Math.floor(MOST_HOSTING_ROWS_BY_NODES / nodes) : Infinity);
  if (rowCount > mostRows)
    throw new InputError(
      `The table would have ${figure(rowCount)} rows, and the limit is ${figure(mostRows)}. Use fewer scenarios or a longer time step.`,
    );
}

/** Its rows are made as they are asked for, since a table may be larger than memory. */
export function planTable(
  kind: PlanTable,
  busCase: Case,
  plan: Plan,
  options: tables.VoltageOptions = {},
): tables.Table {
  refuseHugeTable(kind, busCase);
  const dayPlans = dayPlansIn(busCase, plan);
  dayTypesOf(busCase).forEach(({ id = '', busCase: dayCase }, day) =>
    refuseForeignPlan(dayCase, dayPlans[day] ?? refuse(`it has no day type ${quoteSome([id])}`)),
  );
  if (kind === 'costs') return tables.costs(busCase, plan);
  const isVerbatim = kind === 'feed-blocks';
  if (isVerbatim || kind === 'blocks') return { ...blocks(busCase, plan, isVerbatim), isVerbatim };
  return tables.everyDay((...day) => tables[kind](...day, options), busCase, plan);
}

/** The same as CSV, in chunks. */
export function exportPlan(...request: Parameters<typeof planTable>): { csv: Iterable<string>; notes: string[] } {
  const { header, rows, notes = [], isVerbatim } = planTable(...request);
  return { csv: csvChunks(header, rows, { isVerbatim }), notes };
}
