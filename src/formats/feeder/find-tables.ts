import { isTotalsRow, matchColumns, names, tableAt } from '../table/headers';
import { isNumeric } from '../table/numbers';
import type { Sheet, Table } from '../table/types';

const NODE = '(node|bus|end)*(id|no|number)?';
const LOAD = '(load|demand)?';
const LOADS = {
  kw: names(
    `${LOAD}(p|pd|pl|(active|real)(power)?)?${LOAD}(at)?(receivingend)?[km]w|p|pd|pl|pload|load|demand|(active|real)(power)?${LOAD}`,
  ),
  kvar: names(
    `${LOAD}(q|qd|ql|reactive(power)?)?${LOAD}(at)?(receivingend)?[km]var|q|qd|ql|qload|reactive(power)?${LOAD}`,
  ),
  capacitor: names('(shunt)?(capacitor|cap|qc)([km]var)?'),
  baseKv: names('(base|nominal|vn|un|v)?(voltage)?kv|(base|nominal)?voltage|vn|un|vbase'),
};
const IMPEDANCE_UNIT = '(in)?(ohms?|ω|pu)?((per)?km)?';
const LINE_WORDS = {
  from: names(`(from|f|sending|send|start|parent)${NODE}|(node|bus)(1|i|a|from)`),
  to: names(`(to|t|receiving|receive|recv|end|child)${NODE}|(node|bus)(2|j|b|to)`),
  r: names(`(r|brr|resistance)${IMPEDANCE_UNIT}`),
  x: names(`(x|brx|reactance)${IMPEDANCE_UNIT}`),
  length: names('(length|distance)(k?m)?|km'),
  status: names('status|brstatus|inservice|closed|state'),
  ...LOADS,
};
const NODE_WORDS = {
  id: names('(node|bus)(id|no|nr|number|i)?', 'id|nodename|busname', 'name|no|nr'),
  type: names('(node|bus)?type|root|slack|substation|role'),
  ...LOADS,
};

export interface Found<Field extends string> {
  table: Table;
  columns: Partial<Record<Field, number>>;
}
export type LineTable = Found<keyof typeof LINE_WORDS>;
export type NodeTable = Found<keyof typeof NODE_WORDS>;

/** Sheets are searched this far for headers. */
const MOST_ROWS = 20_000;

function kindOfHeader(cells: string[]): 'lines' | 'nodes' | undefined {
  if (cells.length < 2 || cells.some(isNumeric)) return undefined;
  const { from, to, r } = matchColumns(cells, LINE_WORDS);
  if (from !== undefined && to !== undefined && r !== undefined) return 'lines';
  const { id, kw } = matchColumns(cells, NODE_WORDS);
  return id !== undefined && kw !== undefined ? 'nodes' : undefined;
}

/** Tables may be in files or sheets of their own, or one under the other. `text` is all that stands around them. */
export function findFeederTables(sheets: Sheet[]): { lines: LineTable[]; nodes: NodeTable[]; text: string } {
  const found = { lines: [] as LineTable[], nodes: [] as NodeTable[], text: '' };
  for (const sheet of sheets) {
    const headers = sheet.rows
      .slice(0, MOST_ROWS)
      .map((row, index) => ({ index, kind: kindOfHeader(row.cells), text: row.cells.join() }))
      .filter((header) => header.kind)
      .filter((header, position, all) => header.text !== all[position - 1]?.text);
    const notes = sheet.rows.slice(0, Math.min(headers[0]?.index ?? Infinity, 100));
    headers.forEach(({ index, kind }, position) => {
      const whole = tableAt(sheet, index, headers[position + 1]?.index);
      const isNote = (row: Table['rows'][number]) =>
        isTotalsRow(row) || (row.cells.filter(Boolean).length === 1 && !isNumeric(row.cells.at(-1) ?? ''));
      const table = { ...whole, rows: whole.rows.filter((row) => !isNote(row)) };
      notes.push(...whole.rows.filter(isNote).slice(0, 100));
      if (kind === 'lines') found.lines.push({ table, columns: matchColumns(table.headers, LINE_WORDS) });
      else found.nodes.push({ table, columns: matchColumns(table.headers, NODE_WORDS) });
    });
    found.text += notes.map((row) => `${row.cells.join(' ')}\n`).join('');
  }
  return found;
}
