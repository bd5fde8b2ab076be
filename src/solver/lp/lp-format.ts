import type { LpBuilder } from './builder';

/** CBC takes 100 characters, and a repeated name gets a number added. */
const LONGEST_NAME = 90;
const TERMS_PER_LINE = 4;

/** Names that every reader of the format takes: letters, digits, dots and underscores, none twice. */
function safeNames(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return names.map((name) => {
    const safe = name
      .normalize('NFD')
      .replace(/\p{M}|:/gu, '')
      .replace(/[^A-Za-z0-9.]+/g, '_')
      .slice(0, LONGEST_NAME);
    const earlier = uses.get(safe) ?? 0;
    uses.set(safe, earlier + 1);
    return earlier ? `${safe}__${earlier + 1}` : safe;
  });
}

const LINES_PER_CHUNK = 5000;

function* lpLines(lp: LpBuilder, comments: readonly string[]): Generator<string> {
  const columns = safeNames(lp.columnNames);
  const sumText = (terms: [column: number, coefficient: number][]) =>
    (terms.length ? terms : [[0, 0]])
      .map(([column, coefficient], at) => {
        const lineBreak = at > 0 && at % TERMS_PER_LINE === 0 ? '\n   ' : '';
        return `${lineBreak} ${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columns[column]}`;
      })
      .join('');
  for (const comment of comments) yield `\\ ${comment.replace(/[^\x20-\x7e]/g, '?')}`;
  yield 'Minimize';
  yield ` costPerDay:${sumText([...lp.costs.entries()].filter(([, cost]) => cost !== 0))}`;
  yield 'Subject To';
  const { lower, upper, starts, columns: indices, coefficients } = lp.rows;
  for (const [row, name] of safeNames(lp.rowNames).entries()) {
    const terms = indices
      .slice(starts[row], starts[row + 1])
      .map((column, at): [number, number] => [column, coefficients[starts[row] + at]]);
    const limit =
      lower[row] === upper[row] ? `= ${upper[row]}` : upper[row] < Infinity ? `<= ${upper[row]}` : `>= ${lower[row]}`;
    yield ` ${name}:${sumText(terms)} ${limit}`;
  }
  yield 'Bounds';
  for (const [column, name] of columns.entries())
    if (lp.upper[column] < Infinity) yield ` ${lp.lower[column]} <= ${name} <= ${lp.upper[column]}`;
    else if (lp.lower[column] !== 0) yield ` ${name} >= ${lp.lower[column]}`;
  yield 'Generals';
  for (const column of lp.integers) yield ` ${columns[column]}`;
  yield 'End';
}

/** A model that has kept its names, in the CPLEX LP format. It comes in chunks, as it may be longer than a string can be. */
export function* lpChunks(lp: LpBuilder, comments: readonly string[]): Generator<string> {
  let lines: string[] = [];
  for (const line of lpLines(lp, comments)) {
    if (lines.push(`${line}\n`) < LINES_PER_CHUNK) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}
