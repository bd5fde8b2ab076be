import type { Grid } from '../../model/case';
import { InputError, quote, type Fault } from '../../model/input-error';
import { assumption } from '../defaults/assumptions';
import { ImportQuestion, type ImportNotes } from '../import-result';
import { folded } from '../table/headers';
import { readNumbers } from '../table/numbers';
import { cellsOf, placeOf, type Sheet, type TableOptions } from '../table/types';
import { counted } from '../words';
import { findFeederTables, type Found, type LineTable } from './find-tables';
import { askBaseKv, type Network } from './network';

export interface FeederTableOptions extends TableOptions {
  /** The line-to-line voltage, where the file does not give it. */
  baseKv?: number;
  /** The base power of impedances in pu, where the file does not give it. */
  baseMva?: number;
}

const OPEN = /^(0([.,]0+)?|false|no|n|off|open|out)$/i;
const SUBSTATION = /^(root|slack|ref(erence)?|substation|source|swing|true|yes|x)$/i;

/** Reads columns of one table, and gathers its faults. */
function readerOf<Field extends string>({ table, columns }: Found<Field>, options: TableOptions, faults: Fault[]) {
  const fault = (index: number, field: Field, message: string) => {
    const place = placeOf(table, table.rows[index], columns[field]);
    if (faults.length < 1000 && !faults.some((other) => other.place === place))
      faults.push({ path: [], place, message });
  };
  const texts = (field: Field) => {
    const column = columns[field];
    return column === undefined
      ? []
      : cellsOf(table, column).map((cell) => cell.normalize('NFKC').replace(/^(\d+)[.,]0+$/, '$1'));
  };
  const numbers = (field: Field) => {
    const column = columns[field];
    if (column === undefined) return { values: [], unit: '' };
    const { values, unit } = readNumbers(table, column, options, faults);
    return { values, unit: folded(unit || table.headers[column]) };
  };
  const power = (field: Field) => {
    const { values, unit } = numbers(field);
    const factor = /mw|mvar/.test(unit) ? 1000 : /[([ _](w|var)\b|^(w|var)$/.test(unit) ? 0.001 : 1;
    texts(field).forEach((cell, index) => {
      if (values[index] === undefined && /\w/.test(cell))
        fault(index, field, `${quote(cell)} is not a number. Give one, or 0.`);
    });
    return (index: number) => (values[index] ?? 0) * factor;
  };
  return { fault, texts, numbers, power };
}

/** A figure in a title such as "Base voltage: 12.66 kV" or "baseKV, 12.66". */
function statedFigure(text: string, unit: 'kv' | 'mva'): number | undefined {
  const figure = String.raw`(\d{1,4}(?:[.,]\d+)?)`;
  const match = new RegExp(`${unit}[)\\]]?[ :=]{1,4}${figure}|${figure} ?${unit}\\b`).exec(folded(text));
  return match ? Number((match[1] ?? match[2]).replace(',', '.')) : undefined;
}

function readLines(found: LineTable, options: TableOptions, ohmsPerUnit: () => number, faults: Fault[]) {
  const { fault, texts, numbers } = readerOf(found, options, faults);
  const [from, to, status] = [texts('from'), texts('to'), texts('status')];
  const [r, x] = [numbers('r'), numbers('x')];
  const length = /km/.test(r.unit + x.unit) ? numbers('length') : undefined;
  if (found.columns.x === undefined) throw new InputError('The line table has no reactance. Add a column named "x".');
  return found.table.rows.flatMap((_, index) => {
    if (OPEN.test(status[index] ?? '')) return [];
    const ohms = (field: 'r' | 'x', { values, unit }: typeof r) => {
      const value = values[index];
      if (value === undefined || (field === 'r' && value < 0)) fault(index, field, 'Give a number that is at least 0.');
      if (!length || !unit.includes('km')) return (value ?? 0) * (/p\.?u\b/.test(unit) ? ohmsPerUnit() : 1);
      if (length.values[index] === undefined)
        fault(index, 'length', "The impedance is per km. Give the line's length.");
      return (value ?? 0) * (length.values[index] ?? 0) * (/(^|[([ _])m\b/.test(length.unit) ? 0.001 : 1);
    };
    if (!from[index] || !to[index]) fault(index, from[index] ? 'to' : 'from', 'Is empty. Name the node.');
    return { index, from: from[index], to: to[index], rOhm: ohms('r', r), xOhm: ohms('x', x) };
  });
}

/** A line table with a node table, or alone with each load on the line that feeds it. */
export function readFeederTables(sheets: Sheet[], options: FeederTableOptions, notes: ImportNotes): Network {
  const { lines: lineTables, nodes: nodeTables, text } = findFeederTables(sheets);
  const say = (assumed: string) => notes.assumptions.push(assumption('Feeder', assumed));
  if (lineTables.length > 1 || nodeTables.length > 1)
    throw new InputError('There are tables of several feeders. Give those of one.');
  const [lineTable, nodeTable] = [lineTables.at(0), nodeTables.at(0)];
  if (!lineTable?.table.rows.length)
    throw new InputError(
      'There is no table of lines. Give one with the columns from, to, r and x, or a MATPOWER case.',
    );
  if (!nodeTable && lineTable.columns.kw === undefined)
    throw new InputError(
      'There is no table of nodes. Give one with the columns node, kw and kvar, or add kw and kvar to the lines.',
    );

  const faults: Fault[] = [];
  const lineReader = readerOf(lineTable, options, faults);
  const nodeReader = nodeTable && readerOf(nodeTable, options, faults);
  const listedKv = [nodeReader, lineReader]
    .flatMap((reader) => reader?.numbers('baseKv').values ?? [])
    .filter((kv) => kv !== undefined);
  if (options.baseKv === undefined && listedKv.some((kv) => kv !== listedKv[0])) askBaseKv();
  const baseKv = options.baseKv ?? listedKv.at(0) ?? statedFigure(text, 'kv') ?? askBaseKv();
  const ohmsPerUnit = () => {
    const baseMva = options.baseMva ?? statedFigure(text, 'mva');
    if (baseMva) return baseKv ** 2 / baseMva;
    throw new ImportQuestion({
      question: 'The impedances are in pu. What is their base power, in MVA?',
      option: 'baseMva',
    });
  };
  const lines = readLines(lineTable, options, ohmsPerUnit, faults);
  const openCount = lineTable.table.rows.length - lines.length;
  if (openCount) notes.skipped.push(`${counted(openCount, 'open line')}.`);

  const nodes = new Map<string, Grid['nodes'][number]>();
  const nodeNamed = (id: string) => {
    const node = nodes.get(id.toLowerCase()) ?? { id, kw: 0, kvar: 0 };
    nodes.set(id.toLowerCase(), node);
    return node;
  };
  const [kw, kvar, capacitor] = (['kw', 'kvar', 'capacitor'] as const).map((nodeReader ?? lineReader).power);
  const load = (id: string, index: number) => {
    const node = nodeNamed(id);
    Object.assign(node, {
      kw: node.kw + kw(index),
      kvar: node.kvar + kvar(index),
      capacitorKvar: (node.capacitorKvar ?? 0) + capacitor(index),
    });
  };
  const ids = nodeReader?.texts('id') ?? [];
  ids.forEach((id, index) => {
    if (!id) nodeReader?.fault(index, 'id', 'Is empty. Name the node.');
    else if (nodes.has(id.toLowerCase()))
      nodeReader?.fault(index, 'id', `Node ${quote(id)} is listed twice. Remove one row.`);
    load(id, index);
  });
  for (const line of lines) {
    [line.from, line.to] = [nodeNamed(line.from).id, nodeNamed(line.to).id];
    if (!nodeReader) load(line.to, line.index);
  }
  if (faults.length) throw new InputError(faults);
  if (!nodes.size) throw new InputError('Every line is open. Close those that are in service.');
  if (nodeReader && nodes.size > ids.length)
    say(`${counted(nodes.size - ids.length, 'node')} that only the lines name got no demand.`);
  if ((nodeTable ?? lineTable).columns.kvar === undefined) say('no column gives reactive demand, so it is 0.');

  const types = nodeReader?.texts('type') ?? [];
  const mark = /type/i.test(nodeTable?.table.headers[nodeTable.columns.type ?? -1] ?? '') ? '3' : '1';
  let roots = ids.filter((_, index) => SUBSTATION.test(types[index] ?? '') || types[index] === mark);
  if (!roots.length) {
    const fed = new Set(lines.map((line) => line.to));
    const sources = [...new Set(lines.map((line) => line.from))].filter((id) => !fed.has(id));
    roots = [sources.length === 1 ? sources[0] : [...nodes.values()][0].id];
  }
  return { baseKv, substations: new Map(roots.map((id) => [id, 1])), nodes: [...nodes.values()], lines };
}
