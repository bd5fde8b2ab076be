import loadHighs from 'highs';
import type { Basis, Highs, Model, OptionValue, Solution, SparseMatrix } from 'highs';
import type { Sliced } from '../runtime/task';
import { RowBlock, type LinearProgram, type Row, type Term } from './builder';

export type { Basis, Solution };
export type HighsOptions = Record<string, OptionValue>;

/** `cut-off` means that the cost passed the cutoff; `unfinished` that a limit on work or time ended the run. */
export type Outcome = 'optimal' | 'infeasible' | 'cut-off' | 'unfinished';

const OUTCOMES: Partial<Record<number, Outcome>> = {
  6: 'optimal',
  7: 'optimal',
  8: 'infeasible',
  9: 'infeasible',
  11: 'cut-off',
  13: 'unfinished',
  14: 'unfinished',
  16: 'unfinished',
  17: 'unfinished',
};

/** About a tenth of a second. Each new start costs a factorisation. */
const SLICE_WORK = 3e6;

export const BASIC = 1;
/** Tangents under AC only approach their limit, so the loop needs an end. */
const MAX_LAZY_ROUNDS = 200;

/** For LPs that are small, well scaled and solved many times, where presolve and exact edge weights cost more than they save. */
const QUICK_SIMPLEX: HighsOptions = {
  presolve: 'off',
  simplex_dual_edge_weight_strategy: 1,
  simplex_scale_strategy: 0,
};
/** Solves a MILP as an LP. */
export const RELAXATION: HighsOptions = { simplex_dual_edge_weight_strategy: 1, solve_relaxation: true };
/** For an LP that grows by columns, whose last basis stays feasible. */
export const QUICK_PRIMAL_SIMPLEX: HighsOptions = { ...QUICK_SIMPLEX, simplex_strategy: 4 };
const CAREFUL_SIMPLEX: HighsOptions = {
  presolve: 'on',
  simplex_dual_edge_weight_strategy: -1,
  simplex_scale_strategy: 2,
  simplex_iteration_limit: 2 ** 31 - 1,
};

let loading: Promise<Highs> | undefined;
let highs: Highs | undefined;

/** Must settle before the first model is made. Workers share one compiled module; without one, Node finds the file. */
export async function loadSolver(compiled?: WebAssembly.Module): Promise<void> {
  // The package's types promise a `wasmModule` option, but its loader knows only this hook of Emscripten's.
  const hook: object | undefined = compiled && {
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) =>
      receive(new WebAssembly.Instance(compiled, imports)),
  };
  loading ??= loadHighs(hook ?? {});
  highs = await loading;
}

function matrixOf(rows: RowBlock, columnCount: number): SparseMatrix {
  return {
    format: 'csr',
    numRows: rows.lower.length,
    numCols: columnCount,
    starts: new Int32Array(rows.starts),
    indices: new Int32Array(rows.columns),
    values: new Float64Array(rows.coefficients),
  };
}

/** A model that lives inside HiGHS between solves, and starts each from the last basis. Must be disposed. */
export class LiveModel {
  /** Simplex iterations × rows so far: a measure of effort that is the same on every machine. */
  work = 0;
  private readonly model: Model;
  private isSolved = false;
  columnCount: number;
  rowCount: number;

  constructor(lp: LinearProgram, options?: HighsOptions) {
    if (!highs) throw new Error('HiGHS has not been loaded.');
    this.columnCount = lp.costs.length;
    this.rowCount = lp.rows.lower.length;
    const integrality = new Int32Array(this.columnCount);
    for (const column of lp.integers) integrality[column] = 1;
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, ...(options ?? QUICK_SIMPLEX) });
    this.model.passModel({
      numCols: this.columnCount,
      numRows: this.rowCount,
      colCost: new Float64Array(lp.costs),
      colLower: new Float64Array(lp.lower),
      colUpper: new Float64Array(lp.upper),
      rowLower: new Float64Array(lp.rows.lower),
      rowUpper: new Float64Array(lp.rows.upper),
      matrix: matrixOf(lp.rows, this.columnCount),
      integrality: lp.integers.length ? integrality : undefined,
    });
  }

  solve(cutoff = Infinity): Outcome {
    // HiGHS would factorise anew even where nothing has changed.
    if (this.isSolved) return 'optimal';
    this.model.options.set('objective_bound', Math.min(cutoff, 1e30));
    const outcome = this.run();
    if (outcome) return outcome;
    // A warm start can end in numerical trouble that a fresh one avoids.
    this.model.clearSolver();
    this.model.options.set({ ...CAREFUL_SIMPLEX, solver: 'choose' });
    const retried = this.run();
    if (!retried) throw new Error(`HiGHS ended with status ${this.model.getModelStatus()}.`);
    return retried;
  }

  /** Solves an LP by simplex without presolve, and pauses after every so much `work`. Unfinished once past `mostWork`. */
  *solveInSlices(mostWork = Infinity): Sliced<Outcome> {
    // The slices grow, in case every new start should undo the last one's progress.
    for (let work = SLICE_WORK; ; work += SLICE_WORK / 100) {
      this.model.options.set('simplex_iteration_limit', Math.ceil(work / this.rowCount));
      const outcome = this.solve();
      if (outcome !== 'unfinished' || this.work > mostWork) return outcome;
      yield;
    }
  }

  private run(): Outcome | undefined {
    this.model.raw.run();
    const outcome = OUTCOMES[this.model.getModelStatus()];
    const iterations = this.model.raw.getInfoValue('simplex_iteration_count');
    if ('value' in iterations) this.work += (Math.max(0, Number(iterations.value)) + 20) * this.rowCount;
    this.isSolved = outcome === 'optimal';
    return outcome;
  }

  /** The way to the model for whatever changes it. */
  private get changing(): Model {
    this.isSolved = false;
    return this.model;
  }

  /** For a model whose slacks make it feasible, whatever its input. */
  solveFeasible(violatedRows: (solution: Solution) => Row[] = () => []): Solution {
    const solution = this.solveLazily(violatedRows);
    if (!solution) throw new Error(`A model that always has an optimum ended as ${this.model.getModelStatus()}.`);
    return solution;
  }

  /**
   * Solves, adds the rows that the solution violates, and solves again until there are none. It is the one loop by
   * which cuts and grid limits enter an LP. Undefined once the cost passes `cutoff`.
   */
  solveLazily(violatedRows: (solution: Solution) => Row[], cutoff = Infinity): Solution | undefined {
    for (let round = 0; this.solve(cutoff) === 'optimal' && this.cost <= cutoff; round++) {
      const solution = this.solution();
      const rows = round < MAX_LAZY_ROUNDS ? violatedRows(solution) : [];
      if (!rows.length) return solution;
      this.addRows(rows);
    }
    return undefined;
  }

  get cost(): number {
    return this.model.getObjectiveValue();
  }

  /** What a MILP run has proven. */
  get provenBound(): number {
    return Number(this.model.info.get('mip_dual_bound'));
  }

  get nodeCount(): number {
    return Number(this.model.info.get('mip_node_count'));
  }

  get hasSolution(): boolean {
    return Number(this.model.info.get('primal_solution_status')) === 2;
  }

  solution(): Solution {
    return this.model.getSolution();
  }

  basis(): Basis {
    return this.model.getBasis();
  }

  /** Rows added since the basis was taken join it, and columns stay out. */
  setBasis({ colStatus, rowStatus }: Basis): void {
    const rows = new Int32Array(this.rowCount).fill(BASIC);
    rows.set(rowStatus);
    const columns = new Int32Array(this.columnCount);
    columns.set(colStatus);
    this.changing.setBasis({ colStatus: columns, rowStatus: rows });
  }

  addRows(rows: readonly Row[]): void {
    if (!rows.length) return;
    const block = new RowBlock();
    for (const row of rows) block.add(row);
    this.changing.addRows({
      lower: new Float64Array(block.lower),
      upper: new Float64Array(block.upper),
      matrix: matrixOf(block, this.columnCount),
    });
    this.rowCount += rows.length;
  }

  /** Here a term is a row's index and a coefficient. The columns run from 0 upwards. */
  addColumns(columns: readonly { cost: number; terms: Term[] }[]): void {
    if (!columns.length) return;
    const block = new RowBlock();
    for (const { terms } of columns) block.add({ terms, lower: 0, upper: Infinity });
    this.changing.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(block.lower),
      upper: new Float64Array(block.upper),
      matrix: { ...matrixOf(block, this.rowCount), format: 'csc', numRows: this.rowCount, numCols: columns.length },
    });
    this.columnCount += columns.length;
  }

  /** `columns` must be in rising order. */
  setBounds(columns: number[], lower: number[], upper: number[]): void {
    if (columns.length) this.changing.changeColsBounds({ kind: 'set', indices: columns }, lower, upper);
  }

  /** Holds some columns, which start from 0, at 0. Returns the way to undo it. */
  close(columns: number[]): () => void {
    const { upper } = this.model.getCols({ kind: 'set', indices: columns });
    this.setUpperBounds(columns, Array<number>(columns.length).fill(0));
    return () => this.setUpperBounds(columns, [...upper]);
  }

  /** Lets each column run from 0 to its upper bound. */
  setUpperBounds(columns: number[], upper: number[]): void {
    this.setBounds(columns, Array<number>(columns.length).fill(0), upper);
  }

  /** `columns` must be in rising order. */
  setCosts(columns: number[], costs: number[]): void {
    if (columns.length) this.changing.changeColsCost({ kind: 'set', indices: columns }, costs);
  }

  setCoefficient(row: number, column: number, coefficient: number): void {
    this.changing.changeCoefficient(row, column, coefficient);
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** Runs `use`, and then gives a model's memory back to HiGHS. */
export function disposing<Held extends { dispose(): void }, Result>(model: Held, use: (model: Held) => Result): Result {
  try {
    return use(model);
  } finally {
    model.dispose();
  }
}
