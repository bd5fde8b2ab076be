import { dieselOnlyCase } from '../../src/model/diesel-only';
import { solveInline } from '../../src/solver/inline';

/** Both plans, each solved from nothing. */
export async function rivalsOf(busCase) {
  const solved = async (each) => ({ busCase: each, plan: (await solveInline(each, { effort: 'quick' })).plan });
  return { own: await solved(busCase), diesel: await solved(dieselOnlyCase(busCase)) };
}
