import { riskShare } from '../../analysis/bad-day/risk';
import { stopNamer } from '../../analysis/investments';
import type { MarginSearch, MarginTrial } from '../../insight/margins';
import type { Case } from '../../model/case';
import { isAnyMargin, type Margins } from '../../model/margins';
import { clockTime, formatChange, formatList, formatMoney, formatPercent } from '../format';
import type { Sheet } from '../kit/sheet';
import { busName, capitalised, routeName, sentences } from '../names';
import { riskFinding } from '../plan/risk';

export function marginsText({ reservePercent, recoveryPercent, plugMinutes }: Margins): string {
  const parts = [
    reservePercent > 0 && `${reservePercent}% more of the battery in reserve`,
    recoveryPercent > 0 && `${recoveryPercent}% more of each trip’s time for recovery`,
    plugMinutes > 0 && `${plugMinutes} min more to plug in`,
  ].filter((part) => part !== false);
  return parts.length ? formatList(parts) : 'no margins';
}

/** One line of progress. */
export function trialText({ margins, busCase, plan, risk }: MarginTrial): string {
  const outcome =
    plan && risk ? `${formatMoney(plan.cost.total, busCase.currency)} a day. ${riskFinding(risk)}` : 'no plan';
  return `${capitalised(marginsText(margins))}: ${outcome}.`;
}

function costFinding({ start, best }: MarginSearch): string {
  const [before, after] = [start.plan, best.plan];
  const extra = Math.round(after.cost.total) - Math.round(before.cost.total);
  if (extra <= 0) return 'The plan costs no more for it.';
  const share = before.cost.total > 0 ? `, or ${formatPercent(after.cost.total / before.cost.total - 1, 1)}` : '';
  return `That costs ${formatMoney(extra, best.busCase.currency, 0)} a day${share}.`;
}

function savingFinding({ start, best }: MarginSearch): string {
  const [before, after] = [start.plan.cost.total, best.plan.cost.total];
  const saving = formatMoney(Math.round(before) - Math.round(after), best.busCase.currency, 0);
  return `That saves ${saving} a day, or ${formatPercent(1 - after / before, 1)}.`;
}

function failureFinding(busCase: Case, { weakest }: MarginSearch): string | undefined {
  const trip = busCase.trips.find(({ id }) => id === weakest?.trip);
  if (!weakest || !trip) return undefined;
  const day = weakest.day === undefined ? '' : `, on the day type ${weakest.day}`;
  const from = stopNamer(busCase)(trip.from);
  return `${busName(weakest.bus)} fails most often, on or after the ${clockTime(trip.start)} trip of ${routeName(trip.route)} from ${from}${day}.`;
}

/** What a search has come to, in whole sentences. */
export function marginFinding(search: MarginSearch): string {
  const { status, best, trials } = search;
  const risk = `${riskFinding(best.risk)}.`;
  if (status === 'trimmed')
    return `The margins are trimmed, and it still holds with ${marginsText(best.margins)}. ${savingFinding(search)} ${risk}`;
  if (status === 'holds' && isAnyMargin(best.margins)) return `The plan holds, and keeps its margins. ${risk}`;
  if (status === 'holds') return `The plan holds as it is, and gets no margin. ${risk}`;
  if (status === 'found') return `It holds with ${marginsText(best.margins)}. ${costFinding(search)} ${risk}`;
  const refused = trials.findLast(({ plan }) => !plan);
  return sentences(
    `No margin that was tried is enough. The safest plan has ${marginsText(best.margins)}. ${risk}`,
    failureFinding(best.busCase, search),
    refused && `No plan was found with ${marginsText(refused.margins)}.`,
    'Try a larger battery, or more places to charge.',
  );
}

/** Cost against risk, for the margins that have been tried. */
export function trialSheet(trials: MarginTrial[]): Sheet {
  const [{ busCase, plan: first }] = trials;
  const orNone = (format: (value: number) => string) => (value: number) =>
    Number.isNaN(value) ? 'no plan' : format(value);
  const inShort = ({ reservePercent, recoveryPercent, plugMinutes }: Margins) =>
    [
      reservePercent > 0 && `Reserve\u00a0+${reservePercent}%`,
      recoveryPercent > 0 && `Recovery\u00a0+${recoveryPercent}%`,
      plugMinutes > 0 && `Plug-in\u00a0+${plugMinutes}\u00a0min`,
    ]
      .filter(Boolean)
      .join(', ') || 'None';
  const money = (sum: number) => formatMoney(sum, busCase.currency, 0);
  return {
    name: 'margins',
    title: 'The margins that were tried',
    columns: [
      { label: 'Margins' },
      { label: 'Cost a day', unit: busCase.currency, format: orNone((sum) => formatChange(sum, money)) },
      { label: 'Runs empty', unit: '%', format: orNone((percent) => formatPercent(percent / 100, 1)) },
    ],
    rows: trials.map(({ margins, plan, risk }) => ({
      cells: [
        inShort(margins),
        plan && first ? Math.round(plan.cost.total) - Math.round(first.cost.total) : NaN,
        risk ? 100 * riskShare(risk) : NaN,
      ],
    })),
  };
}
