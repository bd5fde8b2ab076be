import { layoutOf, type Layout, type Role } from '../layouts';
import { findHeaderRow, folded, isTotalsRow, matchColumns, plain, tableAt } from '../../tabular/headers';
import { isNoValue, isNumeric } from '../../tabular/numbers';
import { cellsOf, type Row, type Sheet, type Table } from '../../tabular/types';
import { BRANCH_WORDS, NODE_WORDS, type BranchField, type NodeField } from './columns';

export interface Found<Field extends string> {
  role: Role;
  table: Table;
  columns: Partial<Record<Field, number>>;
}

export interface FeederTables {
  layout?: Layout;
  branches: Found<BranchField>[];
  nodes: Found<NodeField>[];
  /** The names of tables that have rows and would matter, but cannot be followed. */
  unread: string[];
  /** All that stands around the tables. */
  text: string;
}

/** Sheets are searched this far for headers. */
const MOST_ROWS = 20_000;
const BRANCH_ROLES: Role[] = ['lines', 'transformers', 'switches'];

const titleOf = ({ name, fileName = '' }: Sheet) => (name ?? fileName.replace(/( \(\d+\))?\.\w+$/, '')).toLowerCase();
const isNote = (row: Row) =>
  isTotalsRow(row) || (row.cells.filter(Boolean).length === 1 && !isNumeric(row.cells.at(-1) ?? ''));

/** By its headings, and where loads and generators have the same, by its title. */
function roleOfHeader(cells: string[], title: string): Role | undefined {
  if (cells.length < 2 || cells.some(isNumeric)) return undefined;
  const branch = matchColumns(cells, BRANCH_WORDS);
  if (branch.from !== undefined && branch.to !== undefined) {
    if (branch.switched !== undefined) return 'switches';
    if (branch.shortCircuitPercent !== undefined) return 'transformers';
    if (branch.r !== undefined) return /^(trafo|transformer)s?$/.test(title) ? 'transformers' : 'lines';
  }
  const { id, kw, kva, baseKv, setPu, scaling } = matchColumns(cells, NODE_WORDS);
  const has = (pattern: RegExp) => cells.some((cell) => pattern.test(plain(cell)));
  if (id === undefined) return undefined;
  if (has(/^pnom$/) || (kw !== undefined && /^(s?gen(s|erators?|eration)?|pv|solar|dgs?)$/.test(title)))
    return 'generators';
  if (kw === undefined && kva === undefined)
    return baseKv !== undefined ? 'nodes' : setPu !== undefined ? 'sources' : undefined;
  return scaling !== undefined || /^loads?$/.test(title) || (has(/^name$/) && has(/^bus$/)) ? 'loads' : 'nodes';
}

/** A voltage in pu is no base. Neither "Load (kVA)" nor "Load" over names nor "active" over yes and no is active power. */
const suitsIn = (table: Table) => (field: string, column: number) => {
  const header = folded(table.headers[column]);
  if (field === 'baseKv') return !/\bp\.?u\b/.test(header);
  if (field !== 'kw') return true;
  const cells = cellsOf(table, column).filter((cell) => !isNoValue(cell));
  return !/[km]va\b/.test(header) && (/[km]w/.test(header) || !cells.length || cells.some(isNumeric));
};

/** A paper's table may have its headings on two lines, as "Sending" over "end". */
function withHeadingsJoined(sheet: Sheet): Sheet {
  const isWords = (row?: Row) => row && row.cells.length > 3 && !row.cells.some(isNumeric);
  const index = sheet.rows.findIndex(isWords);
  const [upper, lower] = sheet.rows.slice(index, index + 2);
  if (index < 0 || !isWords(lower) || roleOfHeader(lower.cells, '') === 'lines') return sheet;
  const isWhole = (cell: string) => /\S \(/.test(cell);
  const cells = lower.cells.map((cell, column) =>
    isWhole(cell) ? cell : `${upper.cells[column] ?? ''} ${cell}`.trim(),
  );
  const isJoined =
    lower.cells.length >= upper.cells.length &&
    lower.cells.some((cell) => isWhole(cell) || /^(end|bus|node)$/i.test(cell));
  return isJoined && roleOfHeader(cells, '') === 'lines'
    ? { ...sheet, rows: sheet.rows.toSpliced(index, 2, { ...upper, cells }) }
    : sheet;
}

function headersIn(sheet: Sheet): { index: number; role: Role }[] {
  return sheet.rows
    .slice(0, MOST_ROWS)
    .flatMap(({ cells }, index) => {
      const above = sheet.rows[index - 1]?.cells;
      const role = roleOfHeader(cells, above?.length === 1 ? plain(above[0]) : titleOf(sheet));
      return role ? { index, role, text: role + cells.join() } : [];
    })
    .filter((header, position, all) => header.text !== all[position - 1]?.text);
}

/** Tables may be in files or sheets of their own, or one under the other. */
export function findFeederTables(sheets: Sheet[]): FeederTables {
  const layout = sheets.map(layoutOf).find((each) => each?.tables);
  const roles = new Map(Object.entries(layout?.tables ?? {}));
  const areNamed = sheets.filter((sheet) => roles.has(titleOf(sheet))).length > 1;
  const unread = sheets
    .filter((sheet) => sheet.rows.length > 1)
    .map(titleOf)
    .filter((title) => layout?.unreadTables?.test(title));
  const found: FeederTables = { layout, branches: [], nodes: [], unread, text: '' };

  const namedHeader = (sheet: Sheet) => {
    const role = roles.get(titleOf(sheet));
    return role
      ? [{ role, index: findHeaderRow<string>(sheet, BRANCH_ROLES.includes(role) ? BRANCH_WORDS : NODE_WORDS).index }]
      : [];
  };
  for (const sheet of sheets.map(withHeadingsJoined)) {
    const headers = areNamed ? namedHeader(sheet) : headersIn(sheet);
    const notes = areNamed ? [] : sheet.rows.slice(0, Math.min(headers[0]?.index ?? Infinity, 100));
    headers.forEach(({ index, role }, position) => {
      const whole = tableAt(sheet, index, headers[position + 1]?.index);
      const table = areNamed ? whole : { ...whole, rows: whole.rows.filter((row) => !isNote(row)) };
      notes.push(...whole.rows.filter(isNote).slice(0, 100));
      if (!table.rows.length) return;
      if (BRANCH_ROLES.includes(role))
        found.branches.push({ role, table, columns: matchColumns(table.headers, BRANCH_WORDS, suitsIn(table)) });
      else found.nodes.push({ role, table, columns: matchColumns(table.headers, NODE_WORDS, suitsIn(table)) });
    });
    found.text += [...(sheet.remarks ?? []), ...notes.map((row) => row.cells.join(' ')), ''].join('\n');
  }
  return found;
}
