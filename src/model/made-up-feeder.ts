import type { Case, Site } from './case';
import { withFields } from './paths';

/** How the first release, which had no `grid.madeUp`, said so among an import's assumptions. */
const FIRST_WORDING = 'Feeder: the IEEE 33-node test feeder stands in for the real grid';

export function hasMadeUpFeeder({ grid, assumptions = [] }: Pick<Case, 'grid' | 'assumptions'>): boolean {
  return grid.madeUp ?? assumptions.some((sentence) => sentence.startsWith(FIRST_WORDING));
}

export const isNodeGuessed = ({ node, guessedNode }: Site): boolean => node === guessedNode;

/** Why a case's voltages are not those of the real grid, if they are not. */
export function feederDoubt(busCase: Case): 'made-up' | 'guessed' | undefined {
  if (hasMadeUpFeeder(busCase)) return 'made-up';
  return busCase.sites.some(isNodeGuessed) ? 'guessed' : undefined;
}

/** The site on the node that the user has named for it. */
export const onNode = (site: Site, node: string): Site => withFields(site, { node, guessedNode: undefined });
