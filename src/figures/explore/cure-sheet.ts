import { stopNamer } from '../../analysis/investments';
import type { CureWorth } from '../../insight/cure-worth';
import type { Case } from '../../model/case';
import { dailyCosts } from '../../model/costs';
import { SUBSTATION_RISE_PU, type GridCure } from '../../model/edits/grid-cures';
import { formatCount, formatKwh, formatList, formatMoney, formatPercent, formatQuantity } from '../format';
import type { Row, Sheet } from '../kit/sheet';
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

export interface CureSheet extends Sheet {
  rows: (Row & { cure?: GridCure })[];
}

/** The cures that have been tried, the best first. The lines that save nothing share a row. */
export function cureSheet(busCase: Case, worths: CureWorth[], isComplete: boolean): CureSheet {
  const money = (sum: number) => formatMoney(sum, busCase.currency, Math.abs(sum) < 100 ? 2 : 0);
  const ranked = worths.toSorted((a, b) => (b.savedPerDay ?? -Infinity) - (a.savedPerDay ?? -Infinity) || 0);
  const idleLines = ranked.filter(({ cure, savedPerDay }) => cure.kind === 'line' && savedPerDay === 0);
  const rows: CureSheet['rows'] = ranked
    .filter((worth) => !idleLines.includes(worth))
    .map(({ cure, savedPerDay }) => ({
      cure: savedPerDay ? cure : undefined,
      cells: [
        capitalised(cureName(busCase, cure)),
        cure.kind === 'storage' ? `It costs ${money(cure.moreKwh * dailyCosts(busCase).storagePerKwh)} a day` : '',
        savedPerDay === null ? 'no plan found' : savedPerDay || 'nothing',
      ],
    }));
  if (idleLines.length) {
    const which = idleLines.length === 1 ? cureName(busCase, idleLines[0].cure) : '';
    const lines = `Doubling any of ${formatCount(idleLines.length, idleLines.length < busCase.grid.lines.length ? 'other line' : 'line')}`;
    rows.push({ cells: [capitalised(which) || lines, '', 'nothing'] });
  }
  const best = ranked.find(({ cure }) => cure.kind !== 'storage');
  const saved = best?.savedPerDay ?? 0;
  return {
    name: 'cures',
    title: !isComplete
      ? CURE_QUESTION
      : best && saved > 0
        ? `The grid’s best cure is ${cureName(busCase, best.cure)}, which saves ${money(saved)} a day`
        : 'No cure of the grid saves anything with these duties and chargers',
    note: sentences(
      feederNote(busCase),
      'Each is tried on its own, with duties and chargers held, and its saving is before its own price.',
      best && `A saving under ${money(best.leastPerDay)} counts as nothing.`,
    ),
    columns: [
      { label: 'Cure' },
      { label: 'Price', under: true },
      { label: 'Saves a day', unit: busCase.currency, format: money },
    ],
    rows,
  };
}
