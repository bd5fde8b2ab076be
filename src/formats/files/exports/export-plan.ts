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
  const places = kind === 'flows' ? sites.length : kind === 'voltages' ? grid.nodes.length : 0;
  const rowCount = scenarios.length * places * stepCount(stepMinutes);
  if (rowCount > MOST_ROWS)
    throw new InputError(
      `The table would have ${figure(rowCount)} rows, and the limit is ${figure(MOST_ROWS)}. Use fewer scenarios or a longer time step.`,
    );
}

/** Its rows are made as they are asked for, since a table may be larger than memory. */
export function planTable(kind: PlanTable, busCase: Case, plan: Plan): tables.Table {
  refuseHugeTable(kind, busCase);
  const dayPlans = dayPlansIn(busCase, plan);
  dayTypesOf(busCase).forEach(({ id = '', busCase: dayCase }, day) =>
    refuseForeignPlan(dayCase, dayPlans[day] ?? refuse(`it has no day type ${quoteSome([id])}`)),
  );
  if (kind === 'costs') return tables.costs(busCase, plan);
  const isVerbatim = kind === 'feed-blocks';
  if (isVerbatim || kind === 'blocks') return { ...blocks(busCase, plan, isVerbatim), isVerbatim };
  return tables.everyDay(tables[kind], busCase, plan);
}

/** The same as CSV, in chunks. */
export function exportPlan(kind: PlanTable, busCase: Case, plan: Plan): { csv: Iterable<string>; notes: string[] } {
  const { header, rows, notes = [], isVerbatim } = planTable(kind, busCase, plan);
  return { csv: csvChunks(header, rows, { isVerbatim }), notes };
}
