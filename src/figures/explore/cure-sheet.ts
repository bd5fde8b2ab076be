import { stopNamer } from '../../analysis/investments';
import type { CureWorth } from '../../insight/cure-worth';
import type { Case } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { SUBSTATION_RISE_PU, type GridCure } from '../../model/edits/grid-cures';
import { groupBy } from '../../model/group-by';
import { formatCount, formatKwh, formatList, formatMoney, formatPercent, formatQuantity } from '../format';
import type { Cell, Row, Sheet } from '../kit/sheet';
import { capitalised, feederNote, sentences } from '../names';

export const CURE_QUESTION = 'A thicker line, a higher tap, or storage?';

/** In lower case. */
function cureName(busCase: Case, cure: GridCure): string {
  const nameOf = stopNamer(busCase);
  switch (cure.kind) {
    case 'line':
      return `doubling line ${busCase.grid.lines[cure.line].from}–${busCase.grid.lines[cure.line].to}`;
    case 'substation':
      return `${formatPercent(SUBSTATION_RISE_PU)} more at the substation`;
    case 'capacitor': {
      const sites = busCase.sites.filter(({ node }) => node === cure.node).map(({ stop }) => nameOf(stop));
      return `a capacitor of ${formatQuantity(cure.kvar, 'kvar')} at ${formatList(sites)}`;
    }
    case 'storage':
      return `${formatKwh(cure.moreKwh)} ${cure.builtKwh ? 'more' : 'of'} storage at ${nameOf(cure.stop)}`;
  }
}

const anyOneOf = ({ kind }: GridCure, count: number) =>
  kind === 'line'
    ? `Doubling any one of ${formatCount(count, 'line')}`
    : `A capacitor at any one of ${formatCount(count, 'node')}`;

export interface CureSheet extends Sheet {
  rows: (Row & { cure?: GridCure })[];
}

/** The cures that have been tried, the best first. Lines or capacitors that save next to nothing share a row. */
export function cureSheet(busCase: Case, worths: CureWorth[], isComplete: boolean): CureSheet {
  const money = (sum: number) => formatMoney(sum, busCase.currency, Math.abs(sum) < 100 ? 2 : 0);
  const ranked = worths.toSorted(
    (a, b) => (b.savedPerDay ?? -Infinity) - (a.savedPerDay ?? -Infinity) || b.leastPerDay - a.leastPerDay,
  );
  function savingOf({ cure, savedPerDay, leastPerDay }: CureWorth): Cell {
    if (savedPerDay === null) return 'no plan found';
    // A tap or a capacitor can lift a voltage too high. With the others, a dearer dispatch is only bad luck.
    if (savedPerDay < 0 && (cure.kind === 'line' || cure.kind === 'storage')) return 'none found';
    return savedPerDay || (leastPerDay ? `under ${money(leastPerDay)}` : 'nothing');
  }
  const groups = groupBy(ranked, (worth) =>
    worth.cure.kind !== 'storage' && worth.savedPerDay === 0 ? `${worth.cure.kind} ${worth.leastPerDay}` : worth,
  );
  const rows = [...groups.values()].map(([{ cure, savedPerDay, leastPerDay }, ...alike]) => ({
    cure: savedPerDay ? cure : undefined,
    cells: [
      alike.length ? anyOneOf(cure, alike.length + 1) : capitalised(cureName(busCase, cure)),
      cure.kind === 'storage' ? `It costs ${money(cure.moreKwh * dailyCosts(busCase).storagePerKwh)} a day` : '',
      savingOf({ cure, savedPerDay, leastPerDay }),
    ],
  }));

  function title(): string {
    const best = ranked.find(({ cure }) => cure.kind !== 'storage');
    if (!isComplete || !best) return CURE_QUESTION;
    const { cure, savedPerDay, leastPerDay } = best;
    if (savedPerDay && savedPerDay > 0)
      return `The grid’s best cure is ${cureName(busCase, cure)}, which saves ${money(savedPerDay)} a day`;
    return `No cure of the grid saves ${leastPerDay ? `as much as ${money(leastPerDay)} a day` : 'anything'}`;
  }

  return {
    name: 'cures',
    title: title(),
    note: sentences(
      feederNote(busCase),
      'Each is tried on its own, with duties and chargers held, and its saving is before its own price.',
    ),
    columns: [
      { label: 'Cure' },
      { label: 'Price', under: true },
      { label: 'Saves a day', unit: busCase.currency, format: money },
    ],
    rows,
  };
}
