import { total } from '../../analysis/series';
import type { Case } from '../../model/case';
import type { Round } from '../../insight/decomposition';
import { formatCount, formatKw, formatKwh, formatMoney } from '../format';

/** A place in a run: each round is first proposed, then answered. */
export interface Moment {
  /** Up to and with the one that is shown. */
  rounds: Round[];
  round: Round;
  isAnswered: boolean;
  /** The last answer of a run that has ended. */
  isEnd: boolean;
}

/** Bounds that are nearer than this share of the cost count as having met. */
const MET_SHARE = 2e-4;
const IGNORED_KWH = 1e-3;

export const failsGrid = (excessKwh: number) => excessKwh >= IGNORED_KWH;
export const exactMoney =
  ({ currency }: Case) =>
  (sum: number) =>
    formatMoney(sum, currency, 2);
export const gapOf = ({ bestCost, masterCost }: Round) => Math.max(0, bestCost - masterCost);

export function momentAt(all: Round[], step: number, isComplete: boolean): Moment | undefined {
  const last = 2 * all.length - 1;
  const at = Math.min(step, last);
  const rounds = all.slice(0, Math.floor(at / 2) + 1);
  const round = rounds.at(-1);
  return round && { rounds, round, isAnswered: at % 2 === 1, isEnd: isComplete && at === last };
}

/** What is happening, for someone who has not read the paper. */
export function narrate(busCase: Case, { rounds, round, isAnswered, isEnd }: Moment): string {
  const money = exactMoney(busCase);
  const sum = (values: number[]) => total(values, (value) => value);
  if (!isAnswered) {
    const [pvKw, storageKwh] = [sum(round.pvKw), sum(round.storageKwh)];
    const built =
      pvKw + storageKwh < 0.01 ? 'no PV or storage' : `${formatKw(pvKw)} of PV and ${formatKwh(storageKwh)} of storage`;
    const stored = round.storedCuts ? ` It took ${formatCount(round.storedCuts, 'cut')} from the store.` : '';
    const knowledge = rounds.length === 1 ? 'With only a hopeful guess at each bill' : 'With the cuts so far';
    return `${knowledge}, the master proposes ${built}, and expects ${money(round.masterCost)} a day. Its guesses are never too high, so that is a floor.${stored}`;
  }
  if (isEnd && gapOf(round) > MET_SHARE * Math.abs(round.bestCost))
    return `The run stops here, after ${formatCount(rounds.length, 'round')}. The best cost for these duties and chargers lies between ${money(round.masterCost)} and ${money(round.bestCost)} a day.`;
  if (isEnd) {
    const atOnce =
      rounds.length === 1
        ? ' The first guess was right: where there is PV or storage to size, and the scenarios differ, it takes more rounds.'
        : '';
    return `The floor has met the best proposal, at ${money(round.bestCost)} a day, after ${formatCount(rounds.length, 'round')}. For these duties and chargers, nothing can be cheaper.${atOnce}`;
  }
  const failing = round.excessKwh.filter(failsGrid).length;
  const verdict = failing
    ? `In ${formatCount(failing, 'scenario')} the grid cannot carry this proposal, and a heavy fine says so.`
    : `It really costs ${money(round.trueCost)} a day, ${money(round.trueCost - round.masterCost)} more than the master expected.`;
  return `${verdict} The scenarios send back ${formatCount(round.newCuts, 'new cut')}, so that the master cannot make the same mistake again.`;
}
