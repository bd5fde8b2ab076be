import { BASELINE_IDS } from '../analysis/baselines';
import { planTable } from '../formats/files/exports/export-plan';
import { PLAN_TABLES, type PlanTable } from '../formats/files/exports/kinds';
import type { VoltageOptions } from '../formats/files/exports/tables';
import type { Case } from '../model/case';
import { csvChunks, type CsvCell } from '../model/csv-out';
import { InputError } from '../model/input-error';
import type { Plan } from '../model/plan';
import { parseCase } from '../model/validate-case';
import { inPlainWords, parseBoth, parseSolved } from './files';
import { checked, checkValue, oneOf } from './options';

export interface Table {
  header: string[];
  /** They can be walked more than once. */
  rows: Iterable<CsvCell[]>;
  /** What whoever uses the table must know. */
  notes: string[];
  /** Its ids are for a program, so its CSV does not guard them against a spreadsheet's formulas. */
  isVerbatim?: boolean;
}

/** One of a plan's tables. The rows are made as they are asked for, since there may be millions. */
export function table(kind: PlanTable, busCase: Case, plan: Plan, options: VoltageOptions = {}): Table {
  checkValue('The table', kind, oneOf(Object.keys(PLAN_TABLES)));
  const settings = checked(options, { model: oneOf(['linear', 'ac']), baseline: oneOf(BASELINE_IDS) });
  const [stray] = kind === 'voltages' ? [] : Object.keys(settings);
  if (stray) throw new InputError('Is only for "voltages". Leave it out.', stray);
  const given = parseBoth(busCase, plan);
  const make = () => planTable(kind, given.busCase, given.plan, settings);
  const { rows, notes = [], ...rest } = make();
  let unread: typeof rows | undefined = rows;
  function walk() {
    const next = unread ?? make().rows;
    unread = undefined;
    return next[Symbol.iterator]();
  }
  return { ...rest, rows: { [Symbol.iterator]: walk }, notes: notes.map(inPlainWords) };
}

/** In chunks, which `writeFile` of node:fs/promises takes as they are. */
export const toCsv = ({ header, rows, isVerbatim }: Omit<Table, 'notes'>): Iterable<string> =>
  csvChunks(header, rows, { isVerbatim });

/** The exact model in LP format, in chunks: of a small case, or of a plan's duties and chargers at any size. */
export async function lpModel(busCase: Case, plan?: Plan): Promise<Iterable<string>> {
  const given = plan === undefined ? { busCase: parseCase(busCase), plan } : parseSolved(busCase, plan);
  const { exportLp } = await import('../solver/proof/export-lp');
  return exportLp(given.busCase, given.plan);
}
