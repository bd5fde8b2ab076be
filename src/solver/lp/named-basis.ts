import { BASIC, type Basis } from './model';

/** Names that repeat are told apart by their order. */
export interface Names {
  columns: readonly string[];
  rows: readonly string[];
}

/** A basis by name, from which a model that shares only some of its columns and rows can start. */
export type NamedBasis = Record<keyof Names, ReadonlyMap<string, readonly number[]>>;

const AT_LOWER = 0;

function byName(names: readonly string[], statuses: ArrayLike<number>): Map<string, number[]> {
  const named = new Map<string, number[]>();
  for (let at = 0; at < names.length; at++)
    if (!named.get(names[at])?.push(statuses[at])) named.set(names[at], [statuses[at]]);
  return named;
}

function byPlace(names: readonly string[], named: NamedBasis['rows'], otherwise: number): Int32Array {
  const seen = new Map<string, number>();
  return Int32Array.from(names, (name) => {
    const statuses = named.get(name);
    if (!statuses) return otherwise;
    const earlier = seen.get(name) ?? 0;
    if (statuses.length > 1) seen.set(name, earlier + 1);
    return statuses[earlier] ?? otherwise;
  });
}

export const namedBasis = ({ columns, rows }: Names, { colStatus, rowStatus }: Basis): NamedBasis => ({
  columns: byName(columns, colStatus),
  rows: byName(rows, rowStatus),
});

/** New columns start at 0 and new rows slack. That is seldom a true basis, and HiGHS mends it. */
export const basisFor = ({ columns, rows }: Names, named: NamedBasis): Basis => ({
  colStatus: byPlace(columns, named.columns, AT_LOWER),
  rowStatus: byPlace(rows, named.rows, BASIC),
});
