import type { Case } from './case';

/** How the first release, which had no `grid.madeUp`, said so among an import's assumptions. */
const FIRST_WORDING = 'Feeder: the IEEE 33-node test feeder stands in for the real grid';

export function hasMadeUpFeeder({ grid, assumptions = [] }: Pick<Case, 'grid' | 'assumptions'>): boolean {
  return grid.madeUp ?? assumptions.some((sentence) => sentence.startsWith(FIRST_WORDING));
}
