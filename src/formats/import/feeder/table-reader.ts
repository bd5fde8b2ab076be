import { quote, type Fault } from '../../../model/input-error';
import { folded } from '../../tabular/headers';
import { asLabel, isCellError, isNoValue, readNumbers } from '../../tabular/numbers';
import { cellsOf, placeOf, type TableOptions } from '../../tabular/types';
import type { BranchField, NodeField } from './columns';
import type { Found } from './find-tables';

const NO =
  /^(0([.,]0+)?|false|falsch|no?|n\.o\.|off|(normally )?open(ed)?|out( of service)?|tie|inactive|disconnected)$/i;
const YES = /^(1([.,]0+)?|true|wahr|y(es)?|x|on|(normally )?closed|nc|n\.c\.|in( service)?|active|connected|ok)$/i;
const UNIT_NAMES = { power: /[km](w|va)|(^|[([ _])(w|var?|p\.?u)\b/, impedance: /ohm|ω|p\.?u\b/ };
const MOST_FAULTS = 1000;

export interface ReadingContext {
  options: TableOptions;
  faults: Fault[];
  /** The units that hold where a header gives none, in lower case. */
  usualUnits: { power: string; impedance: string };
  baseMva(): number;
}

export type NodeReader = TableReader<NodeField>;
export type BranchReader = TableReader<BranchField>;

export const labelOf = (cell: string): string => asLabel(cell.normalize('NFKC'));

/** Reads the cells of one of a feeder's tables by field and row, and gathers their faults. */
export class TableReader<Field extends string> {
  readonly rows: number[];
  readonly #numbers = new Map<Field, { values: (number | undefined)[]; unit: string }>();
  readonly #used = new Set<Field>();

  constructor(
    readonly found: Found<Field | 'status' | 'isOpen'>,
    private readonly context: ReadingContext,
  ) {
    this.rows = [...found.table.rows.keys()];
  }

  has(field: Field): boolean {
    return this.found.columns[field] !== undefined;
  }

  fault(row: number, field: Field, message: string): void {
    const { faults } = this.context;
    const place = placeOf(this.found.table, this.found.table.rows[row], this.found.columns[field]);
    if (faults.length < MOST_FAULTS && !faults.some((other) => other.place === place))
      faults.push({ path: [], place, message });
  }

  text(row: number, field: Field): string {
    this.#used.add(field);
    const cell = this.found.table.rows[row].cells[this.found.columns[field] ?? -1] ?? '';
    if (isCellError(cell) || /^#n\/?[adv]$/i.test(cell))
      this.fault(row, field, `${quote(cell)} is a formula that failed. Correct it.`);
    return labelOf(cell);
  }

  number(row: number, field: Field): number | undefined {
    const value = this.#column(field).values[row];
    return this.text(row, field) ? value : undefined;
  }

  /** A number that no default can stand in for, unless the whole column is left out. */
  needed(row: number, field: Field, ifNoColumn = 0): number {
    const value = this.has(field) ? this.number(row, field) : ifNoColumn;
    if (value === undefined) this.fault(row, field, `${quote(this.text(row, field))} is not a number. Give one.`);
    return value ?? NaN;
  }

  /** What is typed beside the field's numbers, or else its header, in lower case. */
  unit(field: Field): string {
    return this.#column(field).unit;
  }

  /** As `unit`, with the file's usual one added where that names none. */
  unitOf(field: Field, quantity: keyof typeof UNIT_NAMES): string {
    return this.namesUnit(field, quantity)
      ? this.unit(field)
      : `${this.unit(field)} ${this.context.usualUnits[quantity]}`;
  }

  namesUnit(field: Field, quantity: keyof typeof UNIT_NAMES): boolean {
    return UNIT_NAMES[quantity].test(this.unit(field));
  }

  /** In kW, kvar or kVA, for all three phases. A blank is 0. */
  power(row: number, field: Field): number {
    const [value, cell, unit] = [this.number(row, field), this.text(row, field), this.unitOf(field, 'power')];
    if (value === undefined && /\w/.test(cell) && !/^nan$/i.test(cell))
      this.fault(row, field, `${quote(cell)} is not a number. Give one, or 0.`);
    if (!value) return 0;
    if (/p\.?u\b/.test(unit)) return 1000 * value * this.context.baseMva();
    const factor = /m(w|va)/.test(unit) ? 1000 : /(^|[([ _])(w|var?)\b/.test(unit) ? 0.001 : 1;
    return value * factor * (this.isPerPhase(field) ? 3 : 1);
  }

  isPerPhase(field: Field): boolean {
    return /(per |\/ ?)phase/.test(this.unit(field) + this.context.usualUnits.power);
  }

  isInService(row: number): boolean {
    const [status, isOpen] = (['status', 'isOpen'] as Field[]).map((field) => {
      const cell = this.text(row, field);
      if (NO.test(cell) || YES.test(cell)) return YES.test(cell);
      if (!isNoValue(cell))
        this.fault(row, field, `${quote(cell)} does not say whether it is in service. Write 1 or 0.`);
      return undefined;
    });
    return status !== false && isOpen !== true;
  }

  /** The columns that have cells and were never read. */
  get unused(): { header: string; hasFigures: boolean }[] {
    const { table, columns } = this.found;
    const used = [...this.#used].map((field) => columns[field]);
    return table.headers.flatMap((header, column) => {
      const cells = used.includes(column) ? [] : cellsOf(table, column).filter(Boolean);
      return cells.length ? { header, hasFigures: cells.some((cell) => parseFloat(cell.replace(',', '.'))) } : [];
    });
  }

  #column(field: Field) {
    const { table, columns } = this.found;
    const column = columns[field];
    if (column === undefined) return { values: [], unit: '' };
    let numbers = this.#numbers.get(field);
    if (!numbers) {
      // Python writes "no limit" as inf.
      const rows = table.rows.map((row) =>
        /^-?inf/i.test(row.cells[column] ?? '') ? { ...row, cells: row.cells.with(column, '') } : row,
      );
      const { values, unit } = readNumbers({ ...table, rows }, column, this.context.options, this.context.faults);
      this.#numbers.set(field, (numbers = { values, unit: folded(unit || table.headers[column]) }));
    }
    return numbers;
  }
}
