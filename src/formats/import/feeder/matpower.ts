import { mode } from 'd3-array';
import { InputError, type Fault } from '../../../model/input-error';
import { either } from '../../../model/wording';
import { sayer, type ImportNotes } from '../import-result';
import { counted } from '../../tabular/words';
import type { Matrix } from './matlab-values';
import { COLUMNS, readMatpowerTables } from './matpower-tables';
import { askBaseKv, commonLimits, type Network } from './network';

const SUBSTATION = 3;
const ISOLATED = 4;
const KW_PER_MW = 1000;
/** Columns that may be left off the end of a row. */
const DEFAULTS: Partial<Record<string, number>> = {
  VMAX: 0,
  VMIN: 0,
  ZONE: 1,
  BR_B: 0,
  TAP: 0,
  BR_STATUS: 1,
  GEN_STATUS: 1,
};
const UNREAD = /^(RATE_|[PQ]M(AX|IN)|MBASE|SHIFT|VA$|BUS_AREA)/;

type Records<Table extends keyof typeof COLUMNS> = Record<(typeof COLUMNS)[Table][number], number>[];

type Refuse = (table: string, index: number, message: string) => void;

function toRecords<Table extends keyof typeof COLUMNS>(table: Table, matrix: Matrix, fault: Refuse): Records<Table> {
  return matrix.map((row, index) => {
    const entries = COLUMNS[table].map((name, column) => [name, row[column] ?? DEFAULTS[name]] as const);
    const bad = entries.find(([name, value]) => !Number.isFinite(value) && !UNREAD.test(name));
    if (bad) fault(table, index, `${bad[0]} is not a number. Give one.`);
    return Object.fromEntries(entries) as Records<Table>[number];
  });
}

function readRecords(text: string) {
  const { bus, gen, branch, ...rest } = readMatpowerTables(text);
  const faults: Fault[] = [];
  const fault: Refuse = (table, index, message) =>
    faults.push({ path: [], place: `mpc.${table}, row ${index + 1}`, message });
  const buses = toRecords('bus', bus, fault);
  const gens = toRecords('gen', gen, fault);
  const branches = toRecords('branch', branch, fault);
  const numbers = new Set<number>();
  buses.forEach(({ BUS_I }, index) => {
    if (numbers.has(BUS_I)) fault('bus', index, `Node ${BUS_I} is listed twice. Remove one row.`);
    numbers.add(BUS_I);
  });
  branches.forEach(({ F_BUS, T_BUS, BR_R, BR_STATUS }, index) => {
    for (const end of [F_BUS, T_BUS])
      if (!numbers.has(end)) fault('branch', index, `Node ${end} is not in mpc.bus. Add it, or correct the row.`);
    if (BR_R < 0 && BR_STATUS > 0) fault('branch', index, 'The resistance is negative. Correct it.');
  });
  if (faults.length) throw new InputError(faults);
  return { ...rest, buses, gens: gens.filter((row) => row.GEN_STATUS > 0), branches };
}

/** A MATPOWER case in kW and ohms. */
export function readMatpower(text: string, options: { baseKv?: number; root?: string }, notes: ImportNotes): Network {
  const { name, baseMva, gens, branches, buses: allBuses } = readRecords(text);
  const say = sayer('Feeder', notes.assumptions);
  const buses = allBuses.filter((row) => row.BUS_TYPE !== ISOLATED);
  const nodes = new Map(
    buses.map((row) => [
      row.BUS_I,
      {
        id: String(row.BUS_I),
        kw: (row.PD + row.GS) * KW_PER_MW,
        kvar: row.QD * KW_PER_MW,
        capacitorKvar: row.BS * KW_PER_MW,
      },
    ]),
  );
  const closed = branches.filter((row) => row.BR_STATUS > 0 && nodes.has(row.F_BUS) && nodes.has(row.T_BUS));
  if (closed.length < branches.length) notes.skipped.push(`${counted(branches.length - closed.length, 'open line')}.`);

  const substations = new Map<string, number>();
  for (const { BUS_I, VM } of buses.filter((row) => row.BUS_TYPE === SUBSTATION))
    substations.set(String(BUS_I), gens.find((row) => row.GEN_BUS === BUS_I)?.VG || VM || 1);
  if (!substations.size && options.root === undefined)
    throw new InputError(
      `No node is the substation. Give one the type 3${either(', or name it with --root', '')}.`,
      'mpc.bus',
    );

  const levels = buses.map((row) => row.BASE_KV).filter((kv) => kv > 0);
  const baseKv = mode(levels) ?? options.baseKv ?? askBaseKv();
  if (levels.some((kv) => kv !== baseKv))
    say(`the file has several voltage levels, and all impedances are referred to ${baseKv} kV.`);
  const ohmsPerUnit = baseKv ** 2 / baseMva;
  // A rating of 0 means no limit, and a tap of 0 no transformer.
  const lines = closed.map((row) => ({
    from: String(row.F_BUS),
    to: String(row.T_BUS),
    rOhm: row.BR_R * ohmsPerUnit,
    xOhm: row.BR_X * ohmsPerUnit,
    maxKva: row.RATE_A > 0 && row.RATE_A < Infinity ? row.RATE_A * KW_PER_MW : undefined,
    ratio: row.TAP > 0 ? 1 / row.TAP : 1,
  }));

  for (const { F_BUS, T_BUS, BR_B } of closed)
    for (const node of [nodes.get(F_BUS), nodes.get(T_BUS)])
      if (node) node.capacitorKvar += (BR_B / 2) * baseMva * KW_PER_MW;
  const localGens = gens.filter((row) => !substations.has(String(row.GEN_BUS)));
  for (const { GEN_BUS, PG, QG } of localGens) {
    const node = nodes.get(GEN_BUS);
    if (node) Object.assign(node, { kw: node.kw - PG * KW_PER_MW, kvar: node.kvar - QG * KW_PER_MW });
  }
  const departures = {
    shunts: buses.some((row) => row.BS || row.GS),
    charging: closed.some((row) => row.BR_B),
    generators: localGens.length > 0,
  };
  const limits = commonLimits(
    buses.filter((row) => row.BUS_TYPE !== SUBSTATION).map((row) => ({ vMin: row.VMIN, vMax: row.VMAX })),
    say,
  );
  return {
    name,
    baseKv,
    isPerUnit: true,
    substations,
    nodes: [...nodes.values()],
    branches: lines,
    departures,
    ...limits,
  };
}
