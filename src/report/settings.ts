import { DEFAULT_METER_MINUTES } from '../analysis/peaks';
import { total } from '../analysis/series';
import { formatKw, formatMoney, formatPercent, formatPu } from '../figures/format';
import { auxiliaryKwAt, DEFAULT_BUS_TYPE_ID, DEFAULT_CELSIUS } from '../model/bus-types';
import type { Case } from '../model/case';

/** An input is written in full, not rounded as a result would be. */
export const exactly = (value: number, unit = '') =>
  `${value.toLocaleString('en', { maximumSignificantDigits: 7 })}${unit === '%' || !unit ? unit : `\u00a0${unit}`}`;

export function exactMoney(value: number, currency: string): string {
  return formatMoney(value, currency, Math.abs(value - Math.round(value)) < 0.005 ? 0 : 2);
}

type Setting = [label: string, value: string];
type AnyBus = Case['bus'] | NonNullable<Case['moreBusTypes']>[number];

const percent = (share: number) => exactly(share * 100, '%');
const between = ({ socMin, socMax }: { socMin: number; socMax: number }) => `${percent(socMin)} to ${percent(socMax)}`;
const yesOrNo = (isOn: boolean) => (isOn ? 'yes' : 'no');

/** A setting that a case may leave out. */
const ifGiven = <Value>(label: string, value: Value | undefined, write: (value: Value) => string): Setting[] =>
  value === undefined ? [] : [[label, write(value)]];

function busSettings(bus: AnyBus, { currency, celsius = DEFAULT_CELSIUS }: Case): Setting[] {
  const years = (life: number) => exactly(life, 'years');
  const battery: Setting[] = bus.fuel
    ? []
    : [
        ['Battery', exactly(bus.batteryKwh, 'kWh')],
        ...ifGiven('Battery price', bus.batteryPricePerKwh, (price) => `${exactMoney(price, currency)}/kWh`),
        ...ifGiven('Battery life', bus.batteryLifeYears, years),
        ['Charge kept', between(bus)],
        ['Consumption', exactly(bus.kwhPerKm, 'kWh/km')],
        ...ifGiven('Auxiliary power', bus.auxiliary, (curve) => exactly(auxiliaryKwAt(curve, celsius), 'kW')),
        ['Charging limit', exactly(bus.maxChargeKw, 'kW')],
      ];
  return [
    ['Price', exactMoney(bus.price, currency)],
    ['Life', years(bus.lifeYears)],
    ...battery,
    ...ifGiven('Running cost', bus.costPerKm, (cost) => `${exactMoney(cost, currency)}/km`),
    ...ifGiven('CO₂', bus.co2KgPerKm, (kg) => exactly(kg, 'kg/km')),
    ...ifGiven('Most buses', bus.mostBuses, exactly),
  ];
}

/** The case's single values, as [label, value] under their headings. */
export function settings(busCase: Case): Record<string, Setting[]> {
  const {
    bus,
    moreBusTypes = [],
    rules,
    pv,
    storage,
    deadhead,
    grid,
    currency,
    meterMinutes = DEFAULT_METER_MINUTES,
  } = busCase;
  const money = (value: number, per = '') => exactMoney(value, currency) + per;
  const busHeading = ({ id = DEFAULT_BUS_TYPE_ID }: AnyBus) => (moreBusTypes.length ? `Bus: ${id}` : 'Bus');
  const ratedLines = grid.lines.filter((line) => line.maxKva !== undefined);
  return {
    ...Object.fromEntries([bus, ...moreBusTypes].map((type) => [busHeading(type), busSettings(type, busCase)])),
    Operation: [
      ...ifGiven('Fleet, pinned', busCase.fixed?.buses, exactly),
      ...ifGiven('Temperature', busCase.celsius, (celsius) => exactly(celsius, '°C')),
      ['Layover', exactly(rules.minLayoverMinutes, 'min')],
      ['Plug-in time', exactly(rules.plugMinutes, 'min')],
      ['Midday depot visits', yesOrNo(rules.middayDepot)],
      ...ifGiven('Buses per depot charger', rules.busesPerDepotCharger, exactly),
      ...ifGiven('Charging efficiency', busCase.chargingEfficiency, percent),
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
      ...ifGiven('Peak charge', busCase.peakPerKwMonth, (price) => money(price, '/kW a month')),
      ...ifGiven('Meter period', busCase.peakPerKwMonth, () => exactly(meterMinutes, 'min')),
      ...ifGiven("Drivers' pay", busCase.driverPerHour, (pay) => money(pay, '/h')),
      ...ifGiven('Grid CO₂', busCase.gridCo2KgPerMwh, (kg) => exactly(kg, 'kg/MWh')),
      ...ifGiven('Carbon price', busCase.carbonPerTonne, (price) => money(price, '/t')),
      ['Time step', exactly(busCase.stepMinutes, 'min')],
    ],
    Feeder: [
      ['Nodes', exactly(grid.nodes.length)],
      ['Other demand', formatKw(total(grid.nodes, (node) => node.kw))],
      ['Base voltage', exactly(grid.baseKv, 'kV')],
      ['Substation', formatPu(grid.rootVoltage)],
      ['Limits', `${exactly(grid.vMin)} to ${exactly(grid.vMax, 'pu')}`],
      ...ifGiven('Lines with a rating', ratedLines.length || undefined, exactly),
      ['Power flow', grid.model === 'ac' ? 'AC' : 'linear'],
    ],
  };
}
