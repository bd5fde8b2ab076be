import { InputError, quote } from '../../../model/input-error';
import type { Token } from './matlab-tokens';

/** Rows of equal length. A scalar is one row of one number. */
export type Matrix = number[][];

/** Something other than arithmetic on numbers. It matters only if the feeder depends on it. */
export class NotArithmetic extends InputError {}

const MOST_CELLS_OF_WORK = 5_000_000;
const DEEPEST_NESTING = 40;
const FUNCTIONS = ['sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'abs', 'exp', 'log'] as const;
const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

export const isScalar = (matrix: Matrix): boolean => matrix.length === 1 && matrix[0].length === 1;
const sizeOf = (matrix: Matrix) => matrix.length * (matrix[0]?.length ?? 0);

/** What the statements of one file share. */
export class Workspace {
  readonly variables = new Map<string, Matrix>(
    Object.entries({ pi: [[Math.PI]], Inf: [[Infinity]], inf: [[Infinity]], NaN: [[NaN]] }),
  );
  private cellsOfWork = 0;

  /** Keeps a short file from taking for ever. */
  spend(cells: number): void {
    this.cellsOfWork += cells;
    if (!(this.cellsOfWork <= MOST_CELLS_OF_WORK))
      throw new InputError('The file computes too much to be a feeder. Save it again with savecase in MATPOWER.');
  }
}

/** Works out arithmetic on matrices. It knows no statement, loop or call, so nothing in a file can be run. */
export class Arithmetic {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly workspace: Workspace,
  ) {}

  refuse(what = `${quote(this.peek()?.text ?? 'the end of the line')} is not expected here`): never {
    const { line } = this.peek() ?? this.tokens[this.tokens.length - 1];
    throw new NotArithmetic(
      `${what}. Only numbers and arithmetic are read: correct it, or save the case with savecase.`,
      `line ${line}`,
    );
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.position + ahead];
  }

  take(...texts: string[]): string | undefined {
    const text = this.peek()?.text ?? '';
    if (!texts.includes(text)) return undefined;
    this.position++;
    return text;
  }

  /** All that is left, as one value. */
  rest(): Matrix {
    const value = this.range();
    return this.peek() ? this.refuse() : value;
  }

  /** `(rows, columns)` of a matrix, counted from 0. */
  indices(matrix: Matrix): [rows: number[], columns: number[]] {
    const along = (length: number, closer: string) => {
      const chosen = this.take(':')
        ? Array.from({ length }, (_, index) => index + 1)
        : this.range(false, length).flat();
      if (!this.take(closer)) this.refuse();
      if (chosen.some((index) => !Number.isInteger(index) || index < 1 || index > length))
        this.refuse('An index is outside its table');
      return chosen.map((index) => index - 1);
    };
    if (!this.take('(')) this.refuse();
    const [rows, columns] = [along(matrix.length, ','), along(matrix[0]?.length ?? 0, ')')];
    this.workspace.spend((rows.length + 1) * (columns.length + 1));
    return [rows, columns];
  }

  private range(inMatrix = false, end?: number): Matrix {
    if (++this.depth > DEEPEST_NESTING) this.refuse('Brackets are nested too deep');
    if (end !== undefined) this.workspace.variables.set('end', [[end]]);
    let value = this.sum(inMatrix);
    if (this.take(':')) {
      const last = this.sum(inMatrix);
      if (!isScalar(value) || !isScalar(last)) this.refuse('A range needs two numbers');
      const [first, length] = [value[0][0], Math.max(0, Math.floor(last[0][0] - value[0][0]) + 1)];
      this.workspace.spend(length);
      value = [Array.from({ length }, (_, index) => first + index)];
    }
    this.depth--;
    return value;
  }

  private combine(operator: string, left: Matrix, right: Matrix): Matrix {
    const shape = isScalar(left) ? right : left;
    const isByElement = /^[.+-]/.test(operator) && left.length === right.length && sizeOf(left) === sizeOf(right);
    if (!isScalar(left) && !isScalar(right) && !isByElement) this.refuse('Two tables do not fit together');
    this.workspace.spend(sizeOf(shape));
    const at = (matrix: Matrix, row: number, column: number) => (isScalar(matrix) ? matrix[0][0] : matrix[row][column]);
    const operate = OPERATIONS[operator.slice(-1)];
    return shape.map((cells, row) => cells.map((_, column) => operate(at(left, row, column), at(right, row, column))));
  }

  /** Operands joined from the left by any of the operators. */
  private chain(operators: string[], first: () => Matrix, next = first, ends = () => false): Matrix {
    let value = first();
    for (let operator; !ends() && (operator = this.take(...operators));) value = this.combine(operator, value, next());
    return value;
  }

  private sum(inMatrix: boolean): Matrix {
    const operand = () => this.operand(inMatrix);
    const power = () => this.chain(['^', '.^'], operand, () => this.signed(operand));
    const product = () => this.chain(['*', '/', '.*', './'], () => this.signed(power));
    const startsCell = () => Boolean(inMatrix && this.peek()?.followsSpace && !this.peek(1)?.followsSpace);
    return this.chain(['+', '-'], product, product, startsCell);
  }

  private signed(operand: () => Matrix): Matrix {
    let isNegative = false;
    for (let sign; (sign = this.take('+', '-'));) isNegative = isNegative !== (sign === '-');
    return isNegative ? this.combine('-', [[0]], operand()) : operand();
  }

  private operand(inMatrix: boolean): Matrix {
    if (this.take('[')) return this.matrix();
    if (this.take('(')) {
      const value = this.range();
      return this.take(')') ? value : this.refuse();
    }
    const token = this.peek();
    if (token?.kind !== 'number' && token?.kind !== 'name') return this.refuse();
    const [variable, apply] = [this.workspace.variables.get(token.text), FUNCTIONS.find((name) => name === token.text)];
    if (token.kind === 'name' && !variable && !apply) this.refuse(`${quote(token.text)} is not a known number`);
    this.position++;
    if (token.kind === 'number') return [[Number(token.text.replace(/d/i, 'e'))]];

    const hasBrackets = this.peek()?.text === '(' && !(inMatrix && this.peek()?.followsSpace);
    if (variable && !hasBrackets) return variable;
    if (variable) {
      const [rows, columns] = this.indices(variable);
      return rows.map((row) => columns.map((column) => variable[row][column]));
    }
    if (!apply || !hasBrackets) return this.refuse();
    const argument = this.operand(false);
    this.workspace.spend(sizeOf(argument));
    return argument.map((cells) => cells.map((cell) => Math[apply](cell)));
  }

  private matrix(): Matrix {
    const rows: Matrix = [];
    for (let row: number[] = []; ;) {
      const ender = this.peek()?.text;
      if (ender === ';' || ender === ']') {
        if (row.length && rows.length && row.length !== rows[0].length)
          this.refuse(`This row has ${row.length} numbers, but the first has ${rows[0].length}`);
        if (row.length) rows.push(row);
        row = [];
        if (this.take(';', ']') === ']') return rows;
      } else if (!this.take(',')) {
        const cells = this.range(true);
        if (cells.length > 1) this.refuse('A table is inside a table');
        this.workspace.spend(sizeOf(cells));
        for (const cell of cells[0] ?? []) row.push(cell);
      }
    }
  }
}
