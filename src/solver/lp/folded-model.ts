import { RowBlock, type LinearProgram } from './builder';
import { LiveModel, type Solution } from './model';

/** A row that has become one of a column's bounds. */
interface Fold {
  row: number;
  coefficient: number;
}

interface Folding {
  lp: LinearProgram;
  /** By column. */
  upperFolds: (Fold | undefined)[];
}

/** The same problem, with each row that only caps one free column turned into that column's upper bound. */
function fold(whole: LinearProgram): Folding {
  const { starts, columns, coefficients, lower, upper } = whole.rows;
  const lp = { ...whole, upper: [...whole.upper], rows: new RowBlock() };
  const upperFolds = new Array<Fold | undefined>(whole.costs.length).fill(undefined);
  for (let row = 0; row < lower.length; row++) {
    let freeCount = 0;
    let freeAt = 0;
    let room = upper[row];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = columns[at];
      if (whole.lower[column] === whole.upper[column]) room -= coefficients[at] * whole.lower[column];
      else if (++freeCount === 1) freeAt = at;
    }
    const column = columns[freeAt];
    const coefficient = coefficients[freeAt];
    if (freeCount !== 1 || lower[row] > -Infinity || coefficient < 0) lp.rows.copy(whole.rows, row);
    else if (room / coefficient <= lp.upper[column]) {
      lp.upper[column] = room / coefficient;
      upperFolds[column] = { row, coefficient };
    }
  }
  return { lp, upperFolds };
}

/**
 * A live model for LPs with many fixed columns, such as a day's dispatch for given loads and sizes, where nearly half
 * the rows are only bounds. HiGHS's own presolve would find them too, but costs more than it saves and keeps no basis.
 * Columns keep their places and their reduced costs; rows do not.
 */
export class FoldedModel extends LiveModel {
  private readonly upperFolds: Folding['upperFolds'];

  constructor(private readonly whole: LinearProgram) {
    const { lp, upperFolds } = fold(whole);
    super(lp);
    this.upperFolds = upperFolds;
  }

  override solution(): Solution {
    const solution = super.solution();
    const { colDual } = solution;
    const { starts, columns, coefficients } = this.whole.rows;
    this.upperFolds.forEach((upperFold, column) => {
      // A column that presses against its bound hands its reduced cost back to the row.
      if (!upperFold || colDual[column] >= 0) return;
      const { row, coefficient } = upperFold;
      const rowDual = colDual[column] / coefficient;
      for (let at = starts[row]; at < starts[row + 1]; at++) colDual[columns[at]] -= rowDual * coefficients[at];
    });
    return solution;
  }
}
