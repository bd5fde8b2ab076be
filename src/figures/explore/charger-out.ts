import type { ChargerLoss, ChargersOut } from '../../analysis/bad-day/charger-out';
import { stopNamer } from '../../analysis/investments';
import type { Case } from '../../model/case';
import { formatCount, formatMoney, formatNumber } from '../format';
import type { Sheet } from '../kit/sheet';
import { sentences } from '../names';

const MOST_LISTED = 8;

const buses = (count: number) => formatCount(count, 'bus', 'buses');

/** The loss that does most harm, if any does more than the days themselves. */
export function gravestLoss({ allWorking, losses }: ChargersOut): ChargerLoss | undefined {
  return losses.find((loss) => loss.busesEmpty > allWorking.busesEmpty || loss.busesNotFull > allWorking.busesNotFull);
}

/** Without a full stop. */
export function lossFinding(busCase: Case, result: ChargersOut): string {
  const loss = gravestLoss(result);
  if (!loss) return 'Losing one charger strands no more buses on a middling day';
  const key = loss.busesEmpty > result.allWorking.busesEmpty ? 'busesEmpty' : 'busesNotFull';
  const harm = key === 'busesEmpty' ? `strands ${buses(loss[key])}` : `leaves ${buses(loss[key])} not full by morning`;
  const against = result.allWorking[key] ? `, against ${result.allWorking[key]} with all working` : '';
  return `Losing a charger at ${stopNamer(busCase)(loss.site)} ${harm} on a middling day${against}`;
}

export const spareFinding = ({ currency }: Case, { spare }: ChargerLoss): string =>
  `One more there costs ${formatMoney(spare.costPerDay, currency)} a day.`;

export function chargerOutSheet(busCase: Case, result: ChargersOut): Sheet {
  const { days, allWorking, losses } = result;
  const [nameOf, loss] = [stopNamer(busCase), gravestLoss(result)];
  // Of chargers that are alike, the one that is missed most.
  const listed = losses.filter(
    (each) => each === losses.find(({ site, type }) => site === each.site && type === each.type),
  );
  return {
    name: 'bad-day-chargers',
    title: lossFinding(busCase, result),
    note: sentences(
      loss && spareFinding(busCase, loss),
      `Each charger in turn is out all day, on the same ${formatCount(days, 'day')}.`,
      listed.length < losses.length && 'Of chargers that are alike, the one that is missed most is shown.',
    ),
    columns: [
      { label: 'Charger out' },
      { label: 'Type', under: true },
      { label: 'Buses empty', format: formatNumber },
      { label: 'Not full by morning', format: formatNumber },
    ],
    rows: [
      ...listed.slice(0, MOST_LISTED).map(({ site, type, busesEmpty, busesNotFull }) => ({
        cells: [nameOf(site), type, busesEmpty, busesNotFull],
        broken: busesEmpty > allWorking.busesEmpty ? [2] : [],
      })),
      { cells: ['None', '', allWorking.busesEmpty, allWorking.busesNotFull] },
    ],
  };
}
