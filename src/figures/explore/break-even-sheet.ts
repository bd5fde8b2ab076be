import { stopNamer } from '../../analysis/investments';
import { highest } from '../../analysis/series';
import type { Sheet } from '../kit/sheet';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import type { BreakEven } from '../../insight/break-even';
import { formatMoney } from '../format';

const THINGS = { pvKw: { name: 'PV', unit: 'kW' }, storageKwh: { name: 'Storage', unit: 'kWh' } } as const;
const SIZES = ['pvKw', 'storageKwh'] as const;

export function breakEvenSheet(busCase: Case, plan: Plan, found: BreakEven[], isComplete: boolean): Sheet {
  const nameOf = stopNamer(busCase);
  const per = (size: BreakEven['size']) => (price: number) =>
    `${formatMoney(price, busCase.currency)}/${THINGS[size].unit}`;
  const cell = (stop: string, size: BreakEven['size']) => {
    const price = found.find((one) => one.stop === stop && one.size === size)?.breakEvenPrice;
    if (price !== undefined) return price || 'not even if free';
    if ((plan.sites.find((site) => site.stop === stop)?.[size] ?? 0) > 0) return 'built';
    return isComplete ? 'ruled out' : '…';
  };
  const nearest = found.at(highest(found.map(({ breakEvenPrice, price }) => breakEvenPrice / (price || 1))).index);

  function title(): string {
    if (!isComplete) return 'At what price would the rest be built?';
    if (!nearest) {
      const cells = busCase.sites.flatMap(({ stop }) => SIZES.map((size) => cell(stop, size)));
      if (!cells.includes('built')) return 'This case rules out PV and storage';
      return cells.includes('ruled out')
        ? 'Where there is no PV or storage, this case rules it out'
        : 'Every site has PV and storage';
    }
    const { stop, size, price, breakEvenPrice } = nearest;
    if (!breakEvenPrice) return 'Nothing that could still be built would pay on its own, even as a gift';
    const thing = `${THINGS[size].name} at ${nameOf(stop)}`;
    return `${thing} would pay below ${per(size)(breakEvenPrice)}; it costs ${per(size)(price)}`;
  }

  return {
    name: 'break-even-prices',
    title: title(),
    note: 'The price at which the first kW or kWh pays at that one site, found by solving again with duties and chargers held.',
    columns: [
      { label: 'Site' },
      { label: `PV, now ${per('pvKw')(busCase.pv.pricePerKw)}`, format: per('pvKw') },
      { label: `Storage, now ${per('storageKwh')(busCase.storage.pricePerKwh)}`, format: per('storageKwh') },
    ],
    rows: busCase.sites.map(({ stop }) => ({ cells: [nameOf(stop), ...SIZES.map((size) => cell(stop, size))] })),
  };
}
