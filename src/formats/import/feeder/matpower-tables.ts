import { InputError, quote } from '../../../model/input-error';
import { withoutCodeFence } from '../../tabular/text';
import { splitStatements, type Token } from './matlab-tokens';
import { Arithmetic, isScalar, NotArithmetic, Workspace, type Matrix } from './matlab-values';

export interface MatpowerTables {
  name?: string;
  baseMva: number;
  bus: Matrix;
  gen: Matrix;
  branch: Matrix;
}

/** The columns by MATPOWER's names for them, in order. */
export const COLUMNS = {
  bus: ['BUS_I', 'BUS_TYPE', 'PD', 'QD', 'GS', 'BS', 'BUS_AREA', 'VM', 'VA', 'BASE_KV', 'ZONE', 'VMAX', 'VMIN'],
  gen: ['GEN_BUS', 'PG', 'QG', 'QMAX', 'QMIN', 'VG', 'MBASE', 'GEN_STATUS', 'PMAX', 'PMIN'],
  branch: ['F_BUS', 'T_BUS', 'BR_R', 'BR_X', 'BR_B', 'RATE_A', 'RATE_B', 'RATE_C', 'TAP', 'SHIFT', 'BR_STATUS'],
} as const;
const BUS_TYPES = ['PQ', 'PV', 'REF', 'NONE'];
const FEEDER_TABLE = /^(\w+\.)?(baseMVA|bus|gen|branch)$/;
const BLOCK_OPENERS = new Set(['if', 'for', 'while', 'switch', 'try', 'parfor']);

export const isMatpower = (text: string): boolean =>
  /^[ \t]*(\w+\.)?(bus|branch)[ \t]*=\s{0,200}(\.\.\.\s{0,200})?\[/m.test(text);

function assign(target: Token, tokens: Token[], workspace: Workspace): void {
  const reader = new Arithmetic(tokens, workspace);
  reader.take(target.text);
  if (reader.take('=')) return void workspace.variables.set(target.text, reader.rest());

  const old = workspace.variables.get(target.text) ?? reader.refuse(`${quote(target.text)} has no value yet`);
  const [rows, columns] = reader.indices(old);
  const value = reader.take('=') ? reader.rest() : reader.refuse();
  const cells = value.flat();
  if (!isScalar(value) && cells.length !== rows.length * columns.length)
    reader.refuse('Two tables do not fit together');
  workspace.spend(old.length * (old[0]?.length ?? 0));
  const changed = old.map((row) => [...row]);
  rows.forEach((row, down) =>
    columns.forEach(
      (column, across) => (changed[row][column] = cells[(down * columns.length + across) % cells.length]),
    ),
  );
  workspace.variables.set(target.text, changed);
}

/**
 * A case file's tables, with the unit conversions that such files end in worked out. Whatever else the file says is
 * passed over, unless it would change the tables: then it is refused.
 */
export function readMatpowerTables(text: string): MatpowerTables {
  const workspace = new Workspace();
  for (const names of [...Object.values(COLUMNS), BUS_TYPES])
    names.forEach((name, index) => workspace.variables.set(name, [[index + 1]]));
  const variableOf = new Map<string, string>();
  let name: string | undefined;
  let openBlocks = 0;

  for (const tokens of splitStatements(withoutCodeFence(text).normalize('NFKC').replace(/[−–]/g, '-'))) {
    const [first] = tokens;
    const equals = tokens.findIndex((token) => token.text === '=');
    if (first.text === 'return' && !openBlocks) break;
    if (first.text === 'function') name ??= tokens[Math.max(1, equals + 1)]?.text;
    else if (BLOCK_OPENERS.has(first.text)) openBlocks++;
    else if (/^end(if|for|while|switch)?$/.test(first.text)) openBlocks = Math.max(0, openBlocks - 1);
    else if (first.kind === 'name' && equals > 0) {
      const table = FEEDER_TABLE.exec(first.text)?.[2];
      const isWholeCase = [...variableOf.values()].some((variable) => variable.startsWith(`${first.text}.`));
      try {
        if (openBlocks || isWholeCase)
          new Arithmetic(tokens, workspace).refuse('Program code changes the feeder here, and is never run');
        assign(first, tokens, workspace);
        if (table && !variableOf.get(table)?.includes('.')) variableOf.set(table, first.text);
      } catch (error) {
        if (table || isWholeCase || !(error instanceof NotArithmetic)) throw error;
        workspace.variables.delete(first.text);
      }
    }
  }

  const tableOf = (table: string) => workspace.variables.get(variableOf.get(table) ?? '');
  const [baseMva, bus, branch] = ['baseMVA', 'bus', 'branch'].map((table) => {
    const matrix = tableOf(table);
    if (!matrix?.length)
      throw new InputError(`The file gives no mpc.${table}. Add it, or choose a whole MATPOWER case.`);
    return matrix;
  });
  if (!isScalar(baseMva) || !(baseMva[0][0] > 0)) throw new InputError('Must be one number above 0.', 'mpc.baseMVA');
  return { name, baseMva: baseMva[0][0], bus, gen: tableOf('gen') ?? [], branch };
}
