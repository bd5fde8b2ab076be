import type { Case } from '../../model/case';
import { cutKey } from '../../solver/problem/cut-key';
import type { CutSet } from '../../solver/types';
import { storage } from '../state';

/** The cuts that earlier solves left in this browser for the same subproblems. */
export async function storedCuts(busCase: Case): Promise<CutSet | undefined> {
  return (await storage.stores())?.cuts.load(cutKey(busCase)).catch(() => undefined);
}
