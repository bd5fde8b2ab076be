/** A column's index and its coefficient. */
export type Term = readonly [column: number, coefficient: number];

export interface ColumnOptions {
  cost?: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
}

export interface Row {
  terms: readonly Term[];
  lower: number;
  upper: number;
}

/** Stands for a column that a model leaves out because it would always be zero. Rows ignore it. */
export const ABSENT = -1;

export const termsOf = (columns: readonly number[], coefficient = 1): Term[] =>
  columns.map((column) => [column, coefficient]);

export const scaled = (terms: readonly Term[], factor: number): Term[] =>
  terms.map(([column, coefficient]) => [column, coefficient * factor]);

export const valueOf = (values: Float64Array, column: number): number => (column === ABSENT ? 0 : values[column]);

export function valueOfTerms(values: Float64Array, terms: readonly Term[]): number {
  let total = 0;
  for (let at = 0; at < terms.length; at++) total += valueOf(values, terms[at][0]) * terms[at][1];
  return total;
}

/** Rows in compressed sparse form. */
export class RowBlock {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly starts: number[] = [0];
  readonly columns: number[] = [];
  readonly coefficients: number[] = [];

  add({ terms, lower, upper }: Row): number {
    for (let at = 0; at < terms.length; at++) {
      const column = terms[at][0];
      const coefficient = terms[at][1];
      if (column === ABSENT || Math.abs(coefficient) <= 1e-9) continue;
      this.columns.push(column);
      this.coefficients.push(coefficient);
    }
    return this.close(lower, upper);
  }

  copy({ starts, columns, coefficients, lower, upper }: RowBlock, row: number): number {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      this.columns.push(columns[at]);
      this.coefficients.push(coefficients[at]);
    }
    return this.close(lower[row], upper[row]);
  }

  private close(lower: number, upper: number): number {
    this.starts.push(this.columns.length);
    this.lower.push(lower);
    return this.upper.push(upper) - 1;
  }
}

/** Adds up the coefficients of a column that occurs more than once, which a row may not hold. */
export function mergeTerms(terms: Iterable<Term>): Term[] {
  const merged = new Map<number, number>();
  for (const [column, coefficient] of terms) merged.set(column, (merged.get(column) ?? 0) + coefficient);
  return [...merged];
}

/** A name is only worked out for a model that people will read, or that hands its basis on. */
export type Name = () => string;

export type LinearProgram = Pick<LpBuilder, 'costs' | 'lower' | 'upper' | 'integers' | 'rows'>;

/** Collects a minimisation problem. Columns are at least 0 unless told otherwise. */
export class LpBuilder {
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integers: number[] = [];
  readonly rows = new RowBlock();
  readonly columnNames: string[] = [];
  readonly rowNames: string[] = [];

  private part = { weight: 1, suffix: '' };

  constructor(private readonly keepsNames = false) {}

  /** Builds one day type's part of a model. Its costs count with the weight, and its names end in its id. */
  within<Result>({ weight, id }: { weight: number; id?: string }, build: () => Result): Result {
    const outer = this.part;
    this.part = { weight, suffix: id === undefined ? '' : `.${id}` };
    const result = build();
    this.part = outer;
    return result;
  }

  get size(): { columns: number; rows: number } {
    return { columns: this.costs.length, rows: this.rows.lower.length };
  }

  column(name: Name, { cost = 0, lower = 0, upper = Infinity, integer = false }: ColumnOptions = {}): number {
    if (this.keepsNames) this.columnNames.push(name() + this.part.suffix);
    if (integer) this.integers.push(this.costs.length);
    this.lower.push(lower);
    this.upper.push(upper);
    return this.costs.push(cost * this.part.weight) - 1;
  }

  /** A column held at a value. Its reduced cost is what one unit more of that value would cost. */
  given(value: number): number {
    return this.column(() => 'given', { lower: value, upper: value });
  }

  addCosts(terms: readonly Term[], weight = 1): void {
    for (const [column, cost] of terms) if (column !== ABSENT) this.costs[column] += cost * weight * this.part.weight;
  }

  row(name: Name, row: Row): number {
    if (this.keepsNames) this.rowNames.push(name() + this.part.suffix);
    return this.rows.add(row);
  }

  atMost(name: Name, terms: readonly Term[], upper: number): number {
    return this.row(name, { terms, lower: -Infinity, upper });
  }

  atLeast(name: Name, terms: readonly Term[], lower: number): number {
    return this.row(name, { terms, lower, upper: Infinity });
  }

  equal(name: Name, terms: readonly Term[], value: number): number {
    return this.row(name, { terms, lower: value, upper: value });
  }
}
