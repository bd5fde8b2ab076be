import type { Grid } from '../../model/case';
import { InputError, type Fault } from '../../model/input-error';
import { assumption } from '../defaults/assumptions';
import type { ImportNotes } from '../import-result';
import { counted, named } from '../words';
import type { Matrix } from './matlab-values';
import { COLUMNS, readMatpowerTables } from './matpower-tables';
import { askBaseKv, type Network } from './network';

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

function toRecords<Table extends keyof typeof COLUMNS>(table: Table, matrix: Matrix, faults: Fault[]): Records<Table> {
  return matrix.map((row, index) => {
    const entries = COLUMNS[table].map((name, column) => [name, row[column] ?? DEFAULTS[name]] as const);
    const bad = entries.find(([name, value]) => !Number.isFinite(value) && !UNREAD.test(name));
    if (bad)
      faults.push({
        path: [],
        place: `mpc.${table}, row ${index + 1}`,
        message: `${bad[0]} is not a number. Give one.`,
      });
    return Object.fromEntries(entries) as Records<Table>[number];
  });
}

function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Lines side by side act as one, whose admittance is the sum of theirs. */
function mergeParallel(lines: Grid['lines']): Grid['lines'] {
  const byEnds = new Map<string, Grid['lines'][number]>();
  for (const line of lines) {
    const ends = [line.from, line.to].sort().join();
    const twin = byEnds.get(ends);
    if (!twin) {
      byEnds.set(ends, line);
      continue;
    }
    const product = [twin.rOhm * line.rOhm - twin.xOhm * line.xOhm, twin.rOhm * line.xOhm + twin.xOhm * line.rOhm];
    const sum = [twin.rOhm + line.rOhm, twin.xOhm + line.xOhm];
    const size = sum[0] ** 2 + sum[1] ** 2 || 1;
    twin.rOhm = (product[0] * sum[0] + product[1] * sum[1]) / size;
    twin.xOhm = (product[1] * sum[0] - product[0] * sum[1]) / size;
  }
  return [...byEnds.values()];
}

function readRecords(text: string) {
  const { bus, gen, branch, ...rest } = readMatpowerTables(text);
  const faults: Fault[] = [];
  const [buses, gens, branches] = [
    toRecords('bus', bus, faults),
    toRecords('gen', gen, faults),
    toRecords('branch', branch, faults),
  ];
  const fault = (table: string, index: number, message: string) =>
    faults.push({ path: [], place: `mpc.${table}, row ${index + 1}`, message });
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

/** A MATPOWER case in kW and ohms. It says where this model cannot follow the file. */
export function readMatpower(text: string, options: { baseKv?: number; root?: string }, notes: ImportNotes): Network {
  const { name, baseMva, gens, branches, buses: allBuses } = readRecords(text);
  const say = (assumed: string) => notes.assumptions.push(assumption('Feeder', assumed));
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
    throw new InputError('No node is the substation. Give one the type 3, or name it with --root.', 'mpc.bus');

  const levels = buses.map((row) => row.BASE_KV).filter((kv) => kv > 0);
  const baseKv = commonest(levels) ?? options.baseKv ?? askBaseKv();
  if (levels.some((kv) => kv !== baseKv))
    say(`the file has several voltage levels, and all impedances are referred to ${baseKv} kV.`);
  const ohmsPerUnit = baseKv ** 2 / baseMva;
  const lines = mergeParallel(
    closed.map((row) => ({
      from: String(row.F_BUS),
      to: String(row.T_BUS),
      rOhm: row.BR_R * ohmsPerUnit,
      xOhm: row.BR_X * ohmsPerUnit,
    })),
  );
  if (lines.length < closed.length)
    say(`${counted(closed.length - lines.length, 'parallel line')} merged with the one beside it.`);

  for (const { F_BUS, T_BUS, BR_B } of closed)
    for (const node of [nodes.get(F_BUS), nodes.get(T_BUS)])
      if (node) node.capacitorKvar += (BR_B / 2) * baseMva * KW_PER_MW;
  const localGens = gens.filter((row) => !substations.has(String(row.GEN_BUS)));
  for (const { GEN_BUS, PG, QG } of localGens) {
    const node = nodes.get(GEN_BUS);
    if (node) Object.assign(node, { kw: node.kw - PG * KW_PER_MW, kvar: node.kvar - QG * KW_PER_MW });
  }
  const departures = [
    buses.some((row) => row.BS || row.GS) && 'shunts are held at their nominal power',
    closed.some((row) => row.BR_B) && 'line charging is held at its nominal power',
    closed.some((row) => row.TAP && row.TAP !== 1) && 'transformer taps are left out',
    localGens.length > 0 && 'generators count as negative demand that holds no voltage',
  ].filter((departure) => departure !== false);
  if (departures.length)
    notes.warnings.push(`The voltages only come near those of the file's own model, since ${named(departures)}.`);

  const limited = buses.filter((row) => row.BUS_TYPE !== SUBSTATION && row.VMIN > 0 && row.VMIN < row.VMAX);
  const [vMin, vMax] = (['VMIN', 'VMAX'] as const).map((limit) => commonest(limited.map((row) => row[limit])));
  if (limited.some((row) => row.VMIN !== vMin || row.VMAX !== vMax))
    say(`every node gets the file's commonest limits, ${vMin} to ${vMax} pu.`);
  const areLimitsSound = vMin !== undefined && vMax !== undefined && vMin < vMax;
  return { name, baseKv, substations, nodes: [...nodes.values()], lines, ...(areLimitsSound && { vMin, vMax }) };
}
