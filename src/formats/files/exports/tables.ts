import { replayBaseline, type BaselineId } from '../../../analysis/baselines';
import { chargingKw, gainKwh, replayDuties, type Leg } from '../../../analysis/duties';
import { chargingLoads, planFlows } from '../../../analysis/flows';
import { hostingCapacity } from '../../../analysis/hosting';
import { lineFlows } from '../../../analysis/line-flows';
import { costRows } from '../../../analysis/investments';
import { total } from '../../../analysis/series';
import { finish, voltageDay } from '../../../analysis/voltages';
import { solvedDays } from '../../../analysis/year';
import type { Case, Grid } from '../../../model/case';
import type { Plan } from '../../../model/plan';
import { clockTime, stepCount } from '../../../model/time';
import type { CsvCell } from '../../../model/csv-out';
import { serviceTime } from '../../tabular/words';

export interface Table {
  header: string[];
  rows: Iterable<CsvCell[]>;
  /** What whoever uses the table must know. */
  notes?: string[];
  /** As `csvChunks` takes it. */
  isVerbatim?: boolean;
}

/** Blank for a value that does not exist, such as the voltage of a collapsed feeder. */
const rounded = (value: number, digits = 3) => (Number.isFinite(value) ? Number(value.toFixed(digits)) + 0 : null);

/** As `flatMap`, but one item's rows at a time. */
function* rowsOfEach<Item>(items: readonly Item[], rowsOf: (item: Item, index: number) => Iterable<CsvCell[]>) {
  for (const [index, item] of items.entries()) yield* rowsOf(item, index);
}

/** A table of one day for each day type in turn, which a last column names. */
export function everyDay(tableOf: (busCase: Case, plan: Plan) => Table, busCase: Case, plan: Plan): Table {
  if (!busCase.days) return tableOf(busCase, plan);
  const days = solvedDays({ busCase, plan }).map((day) => ({ id: day.id, ...tableOf(day.busCase, day.plan) }));
  function* rows() {
    for (const day of days) for (const row of day.rows) yield [...row, day.id];
  }
  return { header: [...days[0].header, 'day'], rows: rows() };
}

/** Of the whole year, so it has no day types. */
export function costs(busCase: Case, plan: Plan): Table {
  const items = costRows(busCase, plan);
  const sum = { item: 'total', investment: total(items, (row) => row.investment ?? 0), perDay: plan.cost.total };
  return {
    header: ['item', 'investment', 'cost_per_day', 'currency'],
    rows: [...items, sum].map(({ item, investment, perDay }) => [
      item,
      rounded(investment ?? NaN, 2),
      rounded(perDay),
      busCase.currency,
    ]),
  };
}

const SPAN_HEADER = ['start', 'end', 'start_minute', 'end_minute'];
const spanCells = ({ start, end }: Leg) => [
  serviceTime(start * 60),
  serviceTime(end * 60),
  rounded(start),
  rounded(end),
];

function stopNamer({ stops }: Case): (id: string) => string | undefined {
  const names = new Map(stops.map((stop) => [stop.id, stop.name]));
  return (id) => names.get(id);
}

export function duties(busCase: Case, plan: Plan): Table {
  const nameOf = stopNamer(busCase);
  const places = ['from', 'from_name', 'to', 'to_name'];
  return {
    header: [
      'bus',
      'depot',
      'activity',
      'trip',
      'route',
      'charger',
      ...places,
      ...SPAN_HEADER,
      'km',
      'kwh',
      'battery_kwh',
      'bus_type',
    ],
    rows: replayDuties(busCase, plan).flatMap(({ id, type, depot, legs }) =>
      legs.map((leg) => [
        ...[id, depot, leg.kind, leg.trip?.id, leg.trip?.route, leg.charger],
        ...[leg.from, nameOf(leg.from), leg.to, nameOf(leg.to), ...spanCells(leg)],
        rounded(leg.km),
        ...[gainKwh(leg), leg.kwhAfter].map((kwh) => (type.isFuel ? null : rounded(kwh))),
        type.id,
      ]),
    ),
  };
}

export function charging(busCase: Case, plan: Plan): Table {
  const nameOf = stopNamer(busCase);
  const types = new Map(plan.chargers.map((charger) => [charger.id, charger.type]));
  const sessions = replayDuties(busCase, plan)
    .flatMap(({ id, legs }) => legs.filter((leg) => leg.kind === 'charge').map((leg) => ({ bus: id, leg })))
    .sort((a, b) => a.leg.start - b.leg.start);
  return {
    header: [
      'bus',
      'site',
      'site_name',
      'charger',
      'charger_type',
      ...SPAN_HEADER,
      'kwh',
      'kw',
      'battery_kwh',
      'drawn_kwh',
    ],
    rows: sessions.map(({ bus, leg }) => [
      ...[bus, leg.from, nameOf(leg.from), leg.charger, types.get(leg.charger ?? ''), ...spanCells(leg)],
      ...[gainKwh(leg), chargingKw(leg), leg.kwhAfter].map((amount) => rounded(amount)),
      rounded(gainKwh(leg) / (busCase.chargingEfficiency ?? 1)),
    ]),
  };
}

/** One entry a step: its index, and the cells that give its start. */
function stepsOf({ stepMinutes }: Case): [number, CsvCell[]][] {
  const cellsAt = (minute: number) => [clockTime(minute), rounded(minute)];
  return Array.from({ length: stepCount(stepMinutes) }, (_, step) => [step, cellsAt(step * stepMinutes)]);
}

const FLOW_COLUMNS = {
  charging_kw: 'chargingKw',
  pv_kw: 'pvKw',
  storage_charge_kw: 'storageInKw',
  storage_discharge_kw: 'storageOutKw',
  import_kw: 'importKw',
  export_kw: 'exportKw',
  stored_kwh: 'storedKwh',
} as const;

export function flows(busCase: Case, plan: Plan): Table {
  const [loads, steps] = [chargingLoads(busCase, plan), stepsOf(busCase)];
  return {
    header: ['scenario', 'site', 'time', 'minute', ...Object.keys(FLOW_COLUMNS)],
    rows: rowsOfEach(busCase.scenarios, ({ name }, scenario) =>
      rowsOfEach(planFlows(busCase, plan, scenario, loads), (site) =>
        steps.map(([step, time]) => [
          ...[name, site.stop, ...time],
          ...Object.values(FLOW_COLUMNS).map((series) => rounded(site[series][step])),
        ]),
      ),
    ),
  };
}

export interface VoltageOptions {
  /** The case's own, if left out. */
  model?: Grid['model'];
  /** In place of the plan. */
  baseline?: BaselineId;
}

export function voltages(busCase: Case, plan: Plan, { model, baseline }: VoltageOptions = {}): Table {
  const replayed = baseline && replayBaseline(busCase, plan, baseline).sites;
  const [loads, steps] = [chargingLoads(busCase, plan), stepsOf(busCase)];
  return {
    header: ['scenario', 'node', 'time', 'minute', 'voltage_pu'],
    rows: rowsOfEach(busCase.scenarios, ({ name }, scenario) => {
      const sites = replayed ?? planFlows(busCase, plan, scenario, loads);
      const { byStep } = finish(voltageDay(busCase, scenario, sites, model));
      return rowsOfEach(busCase.grid.nodes, ({ id }, node) =>
        steps.map(([step, time]) => [name, id, ...time, rounded(byStep[step][node], 6)]),
      );
    }),
  };
}

export function hosting(busCase: Case, plan: Plan): Table {
  const { nodes, root } = busCase.grid;
  return {
    header: ['scenario', 'node', 'minute', 'draw_kw', 'feed_kw', 'limit'],
    rows: rowsOfEach(busCase.scenarios, ({ name }, scenario) => {
      const { draw = [], feed = [] } = finish(hostingCapacity(busCase, plan, scenario)) ?? {};
      return rowsOfEach(nodes, ({ id }, node) =>
        (id === root ? [] : draw).map((byNode, step) => {
          const { minute, kw, limit } = byNode[node];
          return [name, id, rounded(minute), rounded(kw), rounded(feed[step][node].kw), limit];
        }),
      );
    }),
  };
}

export function lines(busCase: Case, plan: Plan): Table {
  const { grid, stepMinutes } = busCase;
  return {
    header: ['scenario', 'from', 'to', 'minute', 'kw', 'kvar', 'loss_kw'],
    rows: rowsOfEach(busCase.scenarios, ({ name }, scenario) =>
      rowsOfEach(finish(lineFlows(busCase, scenario, planFlows(busCase, plan, scenario))), (line) =>
        Array.from(line.kw, (kw, step) => [
          ...[name, grid.nodes[line.from].id, grid.nodes[line.to].id],
          ...[step * stepMinutes, kw, line.kvar[step], line.lossKw[step]].map((amount) => rounded(amount)),
        ]),
      ),
    ),
  };
}
