import { total } from '../analysis/series';
import { formatKw, formatMoney, formatPercent, formatPu } from '../figures/format';
import type { Case } from '../model/case';

/** An input is written in full, not rounded as a result would be. */
export const exactly = (value: number, unit = '') =>
  `${value.toLocaleString('en', { maximumSignificantDigits: 7 })}${unit === '%' || !unit ? unit : `\u00a0${unit}`}`;

export function exactMoney(value: number, currency: string): string {
  return formatMoney(value, currency, Math.abs(value - Math.round(value)) < 0.005 ? 0 : 2);
}

/** The case's single values, as [label, value] under their headings. */
export function settings(busCase: Case): Record<string, [string, string][]> {
  const { bus, rules, pv, storage, deadhead, grid, currency } = busCase;
  const money = (value: number, per = '') => exactMoney(value, currency) + per;
  const percent = (share: number) => exactly(share * 100, '%');
  const between = ({ socMin, socMax }: typeof bus | typeof storage) => `${percent(socMin)} to ${percent(socMax)}`;
  const yesOrNo = (isOn: boolean) => (isOn ? 'yes' : 'no');
  return {
    Bus: [
      ['Price', money(bus.price)],
      ['Life', exactly(bus.lifeYears, 'years')],
      ['Battery', exactly(bus.batteryKwh, 'kWh')],
      ['Charge kept', between(bus)],
      ['Consumption', exactly(bus.kwhPerKm, 'kWh/km')],
      ['Charging limit', exactly(bus.maxChargeKw, 'kW')],
    ],
    Operation: [
      ['Layover', exactly(rules.minLayoverMinutes, 'min')],
      ['Plug-in time', exactly(rules.plugMinutes, 'min')],
      ['Midday depot visits', yesOrNo(rules.middayDepot)],
      ['Deadhead speed', exactly(deadhead.speedKmh, 'km/h')],
      ['Detour factor', exactly(deadhead.detourFactor)],
      ['Deadhead cost', money(deadhead.costPerKm, '/km')],
      ['Listed deadheads', exactly(deadhead.table?.length ?? 0)],
    ],
    Storage: [
      ['Price', money(storage.pricePerKwh, '/kWh')],
      ['Life', exactly(storage.lifeYears, 'years')],
      ['Charge kept', between(storage)],
      [
        'Efficiency in, out',
        `${formatPercent(storage.chargeEfficiency)}, ${formatPercent(storage.dischargeEfficiency)}`,
      ],
      ['C-rate', exactly(storage.cRate, 'kW/kWh')],
      ['Charges from the grid', yesOrNo(storage.chargeFromGrid)],
    ],
    PV: [
      ['Price', money(pv.pricePerKw, '/kW')],
      ['Life', exactly(pv.lifeYears, 'years')],
    ],
    'Money and time': [
      ['Interest', percent(busCase.interestRate)],
      ['Feed-in', money(busCase.feedInPerMwh, '/MWh')],
      ['Time step', exactly(busCase.stepMinutes, 'min')],
    ],
    Feeder: [
      ['Nodes', exactly(grid.nodes.length)],
      ['Other demand', formatKw(total(grid.nodes, (node) => node.kw))],
      ['Base voltage', exactly(grid.baseKv, 'kV')],
      ['Substation', formatPu(grid.rootVoltage)],
      ['Limits', `${exactly(grid.vMin)} to ${exactly(grid.vMax, 'pu')}`],
      ['Power flow', grid.model === 'ac' ? 'AC' : 'linear'],
    ],
  };
}
