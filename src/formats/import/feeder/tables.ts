import { mode, sort } from 'd3-array';
import { InputError, quoteSome, type Fault } from '../../../model/input-error';
import { ask, noteUnusedColumns, raiseDoubt, sayer, type DoubtOptions, type ImportNotes } from '../import-result';
import { folded, plain } from '../../tabular/headers';
import type { Sheet, TableOptions } from '../../tabular/types';
import { counted } from '../../tabular/words';
import { findFeederTables, type FeederTables } from './find-tables';
import { askBaseKv, commonLimits, type Network } from './network';
import { readBranches } from './table-branches';
import { addDemand, isSubstation, kvIn, readNodes, withIdsOfLines } from './table-nodes';
import { TableReader, type BranchReader, type NodeReader } from './table-reader';
import { checkDemandUnit, usualUnits } from './table-units';

export interface FeederTableOptions extends TableOptions, DoubtOptions {
  /** The line-to-line voltage, where the file does not give it. */
  baseKv?: number;
  /** The base power of impedances in pu, where the file does not give it. */
  baseMva?: number;
  /** The units that the headers leave out, such as "MW,pu". */
  unit?: string;
}

const USUAL_HERTZ = 50;
/** A column of a line or a transformer that would change the plan. */
const TAP_OR_RATING =
  /^tap(2pos|(?!2|min|max|step|neutral))|turnsratio|rating|limit|ampac|capacity|thermal|^[is]max|^max[is]/;

/** A figure in a title such as "Base voltage: 12.66 kV" or "baseKV, 12.66". */
function statedFigure(text: string, unit: 'kv' | 'mva' | 'hz'): number | undefined {
  const figure = String.raw`(\d{1,4}(?:[.,]\d+)?)`;
  const match = new RegExp(`${unit}[)\\]]?[ :=]{1,4}${figure}|${figure} ?${unit}\\b`).exec(folded(text));
  return match ? Number((match[1] ?? match[2]).replace(',', '.')) : undefined;
}

function checkTables({ layout, branches, nodes }: FeederTables): void {
  const roles = [...branches, ...nodes].map(({ role }) => role);
  const isRepeated = (role: string, index: number) =>
    roles.indexOf(roles[index]) < index && (!layout || role === 'lines' || role === 'nodes');
  if (roles.some(isRepeated)) throw new InputError('There are tables of several feeders. Give those of one.');
  if (!branches.length)
    throw new InputError(
      'There is no table of lines. Give one with the columns from, to, r and x, or a MATPOWER case.',
    );
  if (!nodes.length && (branches[0].columns.kw ?? branches[0].columns.kva) === undefined)
    throw new InputError(
      'There is no table of nodes. Give one with the columns node, kw and kvar, or add kw and kvar to the lines.',
    );
}

const endsOf = (reader: BranchReader) => reader.rows.map((row) => [reader.text(row, 'from'), reader.text(row, 'to')]);

/** The base voltage, and that of each node's part of the grid. */
function readLevels(
  nodeList: NodeReader | undefined,
  branches: BranchReader[],
  givenKv: number | undefined,
  text: string,
) {
  const lines = branches.filter(({ found }) => found.role === 'lines');
  const levels = new Map(nodeList?.rows.map((row) => [nodeList.text(row, 'id').toLowerCase(), kvIn(nodeList, row)]));
  const onLines = lines.flatMap((reader) => reader.rows.map((row) => kvIn(reader, row)));
  const listed = ([...levels.values()].some(Boolean) ? [...levels.values()] : onLines).filter(
    (kv = 0) => kv > 0,
  ) as number[];
  const levelAt = (node: string) => levels.get(node.toLowerCase());
  const isLevelKept = lines.flatMap(endsOf).every(([from, to]) => levelAt(from) && levelAt(from) === levelAt(to));
  const hasLevels = listed.some((kv) => kv !== listed[0]);
  // A line between two levels does not say at which of them its ohms are.
  if (hasLevels && !isLevelKept && givenKv === undefined) askBaseKv();
  const baseKv = givenKv ?? mode(sort(listed)) ?? statedFigure(text, 'kv') ?? askBaseKv();
  const isReferred = hasLevels && isLevelKept;
  return { baseKv, isReferred, kvAt: (node: string) => (isReferred && levelAt(node)) || baseKv };
}

/** Lines with tables of nodes, loads and generators, or alone with each load on the line that feeds it. */
export function readFeederTables(sheets: Sheet[], options: FeederTableOptions, notes: ImportNotes): Network {
  const tables = findFeederTables(sheets);
  const { layout, text } = tables;
  const say = sayer('Feeder', notes.assumptions);
  checkTables(tables);

  const faults: Fault[] = [];
  const baseMva = () =>
    (options.baseMva ?? statedFigure(text, 'mva')) ||
    ask('baseMva', 'The file has values in pu. What is their base power, in MVA?');
  const context = { options, faults, baseMva, usualUnits: usualUnits(options.unit, tables) };
  const branchReaders = tables.branches.map((found) => new TableReader(found, context));
  const ends = new Set(branchReaders.flatMap(endsOf).flatMap((ids) => ids.map((id) => id.toLowerCase())));
  const nodeReaders = tables.nodes
    .toSorted((a, b) => Number(b.role === 'nodes') - Number(a.role === 'nodes'))
    .map((found) => new TableReader(withIdsOfLines(found, ends), context));
  const nodeList = nodeReaders.find(({ found }) => found.role === 'nodes' || found.role === 'loads');
  const { baseKv, kvAt, isReferred } = readLevels(nodeList, branchReaders, options.baseKv, text);
  if (isReferred) say(`the file has several voltage levels, and all impedances are referred to ${baseKv} kV.`);

  let isPerUnit = false;
  const ohmsPerUnit = () => {
    isPerUnit = true;
    return baseKv ** 2 / baseMva();
  };
  const hertz = statedFigure(text, 'hz') ?? USUAL_HERTZ;
  const read = readBranches(branchReaders, { baseKv, kvAt, ohmsPerUnit, hertz, omitsZeros: layout?.omitsZeros });
  const { nodes, nodeNamed, substations, dead, idleCount } = readNodes(nodeReaders, kvAt);
  const listedCount = nodes.size;
  const [firstLines] = branchReaders;
  const hasLoadsOnLines = !nodeReaders.some(
    (reader) => reader.found.role !== 'generators' && (reader.has('kw') || reader.has('kva')),
  );
  const branches = read.branches.flatMap(({ row, chargingKvar = 0, ...branch }) => {
    const [from, to] = [nodeNamed(branch.from), nodeNamed(branch.to)];
    if (dead.has(from) || dead.has(to)) return [];
    for (const end of [from, to]) end.capacitorKvar += chargingKvar / 2;
    if (hasLoadsOnLines && branchReaders.length === 1) addDemand(to, firstLines, row);
    return { ...branch, from: from.id, to: to.id };
  });
  const limits = commonLimits(
    nodeList?.rows
      .map((row) => ({ vMin: nodeList.number(row, 'vMin'), vMax: nodeList.number(row, 'vMax') }))
      .filter(({ vMax = 0 }) => vMax < 2) ?? [],
    say,
  );
  if (faults.length) throw new InputError(faults);
  if (!branches.length) throw new InputError('Every line is open. Close those that are in service.');

  if (read.openCount) notes.skipped.push(`${counted(read.openCount, 'open line')}.`);
  if (idleCount)
    notes.skipped.push(
      `${counted(idleCount, 'node, load or generator', 'nodes, loads or generators')} out of service.`,
    );
  const unread = branchReaders
    .flatMap((reader) => reader.unused)
    .flatMap(({ header, hasFigures }) => (hasFigures && TAP_OR_RATING.test(plain(header)) ? header : []));
  const lacking = [
    tables.unread.length &&
      `Busbar cannot follow ${layout?.name}'s ${quoteSome(tables.unread)}, so the feeder lacks them.`,
    unread.length &&
      `No tap or rating is taken from ${quoteSome(unread)}. They are read from "tap ratio", and from "rating" with its unit: (kVA), (MVA) or (A).`,
  ].filter(Boolean);
  if (lacking.length) raiseDoubt('left-out', lacking.join(' '), options, notes.assumptions);
  const unused = [...branchReaders, ...nodeReaders]
    .flatMap((reader) => reader.unused)
    .flatMap(({ header, hasFigures }) => (!layout || (hasFigures && header.includes('_')) ? header : []));
  noteUnusedColumns(unused, notes);
  if (nodeList?.found.role === 'nodes' && nodes.size > listedCount)
    say(`${counted(nodes.size - listedCount, 'node')} that only the lines name got no demand.`);
  const demandReaders = hasLoadsOnLines ? [firstLines] : nodeReaders;
  if (!demandReaders.some((reader) => reader.has('kvar') || reader.has('powerFactor')))
    say('no column gives reactive demand, so it is 0.');

  const live = [...nodes.values()].filter((node) => !dead.has(node));
  if (!context.usualUnits.power && demandReaders.some((reader) => reader.has('kw') && !reader.namesUnit('kw', 'power')))
    checkDemandUnit(live, baseKv, firstLines.namesUnit('r', 'impedance'));
  const hasWholeDemand = demandReaders.some((reader) => reader.isPerPhase('kw'));
  for (const id of substations.keys()) if (dead.has(nodeNamed(id))) substations.delete(id);
  if (!substations.size) {
    const fed = new Set(branches.map((branch) => branch.to));
    const sources = [...new Set(branches.map((branch) => branch.from))].filter((id) => !fed.has(id));
    substations.set(
      sources.length === 1 ? sources[0] : nodeList?.found.role === 'nodes' ? live[0].id : branches[0].from,
      1,
    );
  }
  const lists = (role: string) =>
    nodeReaders.some((reader) => reader.found.role === role && reader.rows.some((row) => !isSubstation(reader, row)));
  const charging = read.branches.some((branch) => branch.chargingKvar);
  const departures = { shunts: lists('shunts'), charging, generators: lists('generators') };
  return { baseKv, isPerUnit, hasWholeDemand, substations, nodes: live, branches, departures, ...limits };
}
