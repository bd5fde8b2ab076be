import { greatest } from 'd3-array';
import { stopNamer } from '../../analysis/investments';
import { total } from '../../analysis/series';
import type { Round } from '../../insight/decomposition';
import type { Case } from '../../model/case';
import { dayTypesOf } from '../../model/days';
import { DAY_MINUTES } from '../../model/time';
import { cutOffset, cutValue } from '../../solver/problem/cuts';
import { SIZES, type SizeName } from '../../solver/problem/sizes';
import { clockTime, formatMoney, formatNumber } from '../format';
import type { Sheet } from '../kit/sheet';
import { scenarioNote, sentences } from '../names';
import { exactMoney } from './rounds';

const SIZE_LABELS: Record<SizeName, string> = {
  pvKw: 'PV, kW',
  storageKwh: 'Storage, kWh',
  peakKw: 'Metered peak, kW',
  connectionKw: 'Connection, kW',
};
const MOST_PERIODS = 4;

/** One of a round's cuts, term by term: in the chosen scenario, that of the site that charges most. */
export function cutSheet(busCase: Case, round: Round, day: number, scenario: number): Sheet | undefined {
  const dayCase = dayTypesOf(busCase)[day].busCase;
  const own = round.cuts.filter((cut) => cut.day === day && cut.scenario === scenario && cut.site !== undefined);
  const cut = greatest(own, ({ site = 0 }) => total(round.loadKw[day][site], Number));
  if (!cut) return undefined;
  const point = round.points[day];
  const periods = cut.slopes.length - SIZES.length;
  const terms = Array.from(cut.slopes, (slope, at) => {
    const label =
      at < periods ? `Charging from ${clockTime((at * DAY_MINUTES) / periods)}, kW` : SIZE_LABELS[SIZES[at - periods]];
    const amount = point[cutOffset(cut) + at];
    return { label, slope, amount, sum: slope * amount };
  });
  const charging = terms.slice(0, periods);
  const largest = charging.toSorted((a, b) => Math.abs(b.sum) - Math.abs(a.sum)).slice(0, MOST_PERIODS);
  const rest = charging.filter((term) => !largest.includes(term));
  const shown = [
    ...terms.slice(periods).filter(({ slope }) => slope),
    ...charging.filter((term) => largest.includes(term)),
  ];
  const money = exactMoney(busCase);
  const value = cutValue(cut, point);
  return {
    name: 'one-cut',
    title: `One cut of round ${round.iteration} puts the bill of ${stopNamer(busCase)(busCase.sites[cut.site ?? 0].stop)} at ${money(value)}`,
    note: sentences(
      'Whatever the master proposes next, this site’s bill in this scenario is at least the constant plus each slope times its amount.',
      scenarioNote(dayCase, scenario),
    ),
    columns: [
      { label: 'Term' },
      { label: 'Slope', unit: busCase.currency, format: (slope) => formatMoney(slope, busCase.currency, 4) },
      { label: 'Proposed', format: (amount) => formatNumber(amount, 1) },
      { label: 'Adds', unit: busCase.currency, format: money },
    ],
    rows: [
      ['Constant', '', '', cut.constant],
      ...shown.map(({ label, slope, amount, sum }) => [label, slope, amount, sum]),
      ...(rest.length ? [['Charging at other times', '', '', total(rest, ({ sum }) => sum)]] : []),
    ].map((cells) => ({ cells })),
    total: { cells: ['The bill at this proposal', '', '', value] },
  };
}
