import { formatMoney } from './format';

/** Above this the bound, more likely than the plan, is what is far from the best possible. */
const WEAK_GAP = 0.05;
const PROVEN_GAP = 1e-6;

export interface GapWords {
  text: string;
  explanation: string;
}

/** How near the best possible a cost is proven to be. The figure is rounded up, so the claim is always true. */
export function describeGap(cost: number, lowerBound: number | null, currency: string): GapWords | null {
  if (lowerBound === null) return null;
  const money = (sum: number) => formatMoney(sum, currency, 0);
  const excess = Math.max(0, cost - lowerBound);
  const proof = `It is proven that no plan costs less than ${money(Math.floor(lowerBound))} a day.`;
  if (excess <= PROVEN_GAP * Math.abs(cost))
    return { text: 'the best possible', explanation: 'It is proven that no plan of this case costs less.' };

  const weak = `${proof} That proof leaves out some of the rules, so the plan may be much nearer to the best than this.`;
  const sum = excess < 1 ? formatMoney(Math.ceil(100 * excess) / 100, currency, 2) : money(Math.ceil(excess));
  if (lowerBound <= 0) return { text: `at most ${sum} above the best possible`, explanation: weak };
  const gap = excess / lowerBound;
  const digits = gap < 0.0009 ? 2 : gap < 0.099 ? 1 : 0;
  const percent = (Math.ceil(gap * 10 ** (digits + 2) - 1e-9) / 10 ** digits).toFixed(digits);
  return gap > WEAK_GAP
    ? { text: `at most ${percent}% above the best possible (${sum} a day)`, explanation: weak }
    : {
        text: `within ${percent}% of the best possible (${sum} a day)`,
        explanation: `${proof} The best plan lies between that and this one, and may be this one.`,
      };
}
