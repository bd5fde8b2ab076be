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

/** A model that has kept its names, in the CPLEX LP format. */
export function lpText(lp: LpBuilder, comments: readonly string[]): string {
  const columns = safeNames(lp.columnNames);
  const sumText = (terms: [column: number, coefficient: number][]) =>
    (terms.length ? terms : [[0, 0]])
      .map(([column, coefficient], at) => {
        const lineBreak = at > 0 && at % TERMS_PER_LINE === 0 ? '\n   ' : '';
        return `${lineBreak} ${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columns[column]}`;
      })
      .join('');
  const { lower, upper, starts, columns: indices, coefficients } = lp.rows;
  const rows = safeNames(lp.rowNames).map((name, row) => {
    const terms = indices
      .slice(starts[row], starts[row + 1])
      .map((column, at): [number, number] => [column, coefficients[starts[row] + at]]);
    const limit =
      lower[row] === upper[row] ? `= ${upper[row]}` : upper[row] < Infinity ? `<= ${upper[row]}` : `>= ${lower[row]}`;
    return ` ${name}:${sumText(terms)} ${limit}`;
  });
  const bounds = columns.flatMap((name, column) => {
    if (lp.upper[column] < Infinity) return ` ${lp.lower[column]} <= ${name} <= ${lp.upper[column]}`;
    return lp.lower[column] === 0 ? [] : ` ${name} >= ${lp.lower[column]}`;
  });
  return [
    ...comments.map((comment) => `\\ ${comment.replace(/[^\x20-\x7e]/g, '?')}`),
    'Minimize',
    ` costPerDay:${sumText([...lp.costs.entries()].filter(([, cost]) => cost !== 0))}`,
    'Subject To',
    ...rows,
    'Bounds',
    ...bounds,
    'Generals',
    ...lp.integers.map((column) => ` ${columns[column]}`),
    'End\n',
  ].join('\n');
}
