import { total } from '../../analysis/series';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { DAY_MINUTES } from '../../model/time';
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
    const knowledge = rounds.length === 1 && !round.storedCuts ? 'With no cuts yet' : 'With the cuts so far';
    return `${knowledge}, the master proposes ${built}, and expects ${money(round.masterCost)} a day. Its guess at the expected bill is never too high, so that is a floor.${stored}`;
  }
  if (isEnd && gapOf(round) > MET_SHARE * Math.abs(round.bestCost))
    return `The run stops here, after ${formatCount(rounds.length, 'round')}. The best cost for these duties and chargers lies between ${money(round.masterCost)} and ${money(round.bestCost)} a day.`;
  if (isEnd) {
    const atOnce = rounds.length === 1 ? ' The first guess at the expected bill was right.' : '';
    const slack = gapOf(round) < 0.005 ? '' : ` by more than ${money(gapOf(round))}`;
    return `The floor has met the best proposal, at ${money(round.bestCost)} a day, after ${formatCount(rounds.length, 'round')}. For these duties and chargers, nothing can be cheaper${slack}.${atOnce}`;
  }
  const failing = round.excessKwh.filter(failsGrid).length;
  const shortfall = round.trueCost - round.masterCost;
  const verdict = failing
    ? `In ${formatCount(failing, 'scenario')} the grid cannot carry this proposal, and a heavy fine says so.`
    : `It really costs ${money(round.trueCost)} a day, ${shortfall < 0.005 ? 'as' : `${money(shortfall)} more than`} the master expected.`;
  return round.newCuts ? `${verdict} The scenarios send back ${formatCount(round.newCuts, 'new cut')}.` : verdict;
}

/** Where the run ends at another cost than the plan's. Its coarser view can explain only a lower one. */
export function againstPlan(busCase: Case, { cost }: Plan, { bestCost, loadKw }: Round): string {
  if (Math.abs(cost.total - bestCost) < 0.5) return '';
  const isCoarser = cost.total > bestCost && DAY_MINUTES / loadKw[0][0].length > busCase.stepMinutes;
  const own = `The plan itself costs ${exactMoney(busCase)(cost.total)} a day.`;
  return isCoarser ? `${own} This run sees only the mean of each hour or price period.` : own;
}
