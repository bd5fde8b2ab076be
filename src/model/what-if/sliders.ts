import { busTypesOf } from '../bus-types';
import type { Case } from '../case';
import { withFields } from '../paths';
import { FLEET_SLIDERS } from './fleet-sliders';
import {
  around,
  aroundEur,
  field,
  level,
  optionalField,
  slider,
  tidy,
  topField,
  upToDouble,
  type Slider,
} from './slider';
import { TEMPERATURE } from './temperature';

const positive = () => ({ above: 0 });
const anySign = () => ({});

/** Lessons and sweeps write no limit as 0. */
const withBusesPerCharger = (busCase: Case, buses: number | undefined): Case => ({
  ...busCase,
  rules: withFields(busCase.rules, { busesPerDepotCharger: buses || undefined }),
});

const sliders = {
  ...FLEET_SLIDERS,
  temperature: TEMPERATURE,
  consumption: field('bus', 'kwhPerKm', {
    id: 'consumption',
    label: 'Consumption',
    hint: 'Energy per km, besides any heating and cooling. A trip that lists its own energy keeps it.',
    unit: 'kWh/km',
    span: around(0.5, 3.5, 0.01),
  }),
  lowestCharge: field('bus', 'socMin', {
    id: 'lowest-charge',
    label: 'Lowest charge',
    hint: 'The reserve that a bus never goes below.',
    unit: '%',
    range: ({ bus }) => ({ min: 0, max: tidy(bus.socMax * 100 - 1) }),
    span: around(0, 50, 1),
  }),
  highestCharge: field('bus', 'socMax', {
    id: 'highest-charge',
    label: 'Highest charge',
    hint: 'A bus leaves its depot with this, and never has more.',
    unit: '%',
    range: ({ bus }) => ({ min: tidy(bus.socMin * 100 + 1), max: 100 }),
    span: around(55, 100, 1),
  }),
  layover: field('rules', 'minLayoverMinutes', {
    id: 'layover',
    label: 'Layover',
    hint: 'The least rest between two trips. Charging counts as rest.',
    unit: 'min',
    span: around(0, 20, 1),
  }),
  recovery: {
    ...slider({
      id: 'recovery',
      label: 'Recovery time',
      hint: "The part of each trip's time that is kept free after it. The plan counts on no charging in it.",
      unit: '%',
      range: () => ({ min: 0, max: 100 }),
      span: around(0, 25, 1),
    }),
    read: ({ busCase }) => tidy((busCase.rules.recoveryShare ?? 0) * 100),
    write(busCase, percent, origin) {
      const recoveryShare = percent || origin?.rules.recoveryShare === 0 ? tidy(percent / 100) : undefined;
      return { busCase: { ...busCase, rules: withFields(busCase.rules, { recoveryShare }) } };
    },
  },
  plugTime: field('rules', 'plugMinutes', {
    id: 'plug-time',
    label: 'Plug-in time',
    hint: 'The time from arrival until charging can start.',
    unit: 'min',
    span: around(0, 10, 0.5),
  }),
  chargingLimit: field('bus', 'maxChargeKw', {
    id: 'charging-limit',
    label: 'Charging limit',
    hint: 'The most power that a bus can take, however strong the charger.',
    unit: 'kW',
    range: positive,
    span: around(20, 800, 10),
  }),
  busesPerCharger: {
    ...slider({
      id: 'buses-per-charger',
      label: 'Buses per depot charger',
      hint: 'A depot has a charger for every so many electric buses, and feeds their plugs in turn.',
      unit: 'buses',
      span: (original) => ({ ...around(1, 8, 1)(original), min: 1 }),
      remark: ({ rules }) => (rules.busesPerDepotCharger ? undefined : 'no limit'),
    }),
    read: ({ busCase }) => busCase.rules.busesPerDepotCharger ?? 0,
    write: (busCase, buses) => ({ busCase: withBusesPerCharger(busCase, buses) }),
    limit: { read: ({ rules }) => rules.busesPerDepotCharger, write: withBusesPerCharger },
  },
  sun: level('sun', {
    id: 'sun',
    label: 'Sun',
    hint: "Scales every scenario's PV output.",
    unit: '%',
    range: () => ({ min: 0, max: 1000 }),
    span: around(0, 200, 5),
  }),
  busPrice: field('bus', 'price', {
    id: 'bus-price',
    label: 'Bus price',
    hint: 'The price of one electric bus, less its battery where that has a price.',
    unit: 'money',
    span: upToDouble(1_000_000),
  }),
  chargerPrice: level('chargerPrice', {
    id: 'charger-price',
    label: 'Charger price',
    hint: 'Scales the price of every type of charger.',
    unit: '%',
    range: () => ({ min: 0, max: 10_000 }),
    span: around(0, 300, 5),
  }),
  pvPrice: field('pv', 'pricePerKw', {
    id: 'pv-price',
    label: 'PV price',
    hint: 'The price of solar panels, installed.',
    unit: 'money/kW',
    span: upToDouble(2000),
  }),
  storagePrice: field('storage', 'pricePerKwh', {
    id: 'storage-price',
    label: 'Storage price',
    hint: 'The price of stationary storage, installed.',
    unit: 'money/kWh',
    span: upToDouble(500),
  }),
  interest: topField('interestRate', {
    id: 'interest',
    label: 'Interest',
    hint: 'Turns each price into a daily cost. High interest favours building less.',
    unit: '%',
    range: () => ({ min: 0, max: 100 }),
    span: around(0, 15, 0.25),
  }),
  powerPrice: level('powerPrice', {
    id: 'power-price',
    label: 'Power price',
    hint: "Scales every scenario's prices, in every hour.",
    unit: '%',
    range: () => ({ min: 0, max: 10_000 }),
    span: around(0, 300, 5),
  }),
  gridFee: level('gridFeePerMwh', {
    id: 'grid-fee',
    label: 'Grid fee',
    hint: "Added to every MWh bought, on top of any fees in the case's prices.",
    unit: 'money/MWh',
    range: () => ({ min: -1e9, max: 1e9 }),
    span: aroundEur(200, 5),
  }),
  peakCharge: optionalField('peakPerKwMonth', 0, {
    id: 'peak-charge',
    label: 'Peak charge',
    hint: "Paid each month on each site's highest draw from the grid.",
    unit: 'money/kW',
    span: aroundEur(25, 0.5),
  }),
  carbonPrice: optionalField('carbonPerTonne', 0, {
    id: 'carbon-price',
    label: 'Carbon price',
    hint: 'Paid on every tonne of CO₂, from diesel and from the power bought.',
    unit: 'money/t',
    span: aroundEur(300, 5),
    lacks: (busCase) =>
      busCase.gridCo2KgPerMwh || busTypesOf(busCase).some((type) => type.co2KgPerKm)
        ? undefined
        : 'a figure for CO₂, from the grid or from a bus type',
  }),
  driverPay: optionalField('driverPerHour', 0, {
    id: 'driver-pay',
    label: "Drivers' pay",
    hint: 'Paid for all the time that a bus is away from a depot, also while it waits or charges.',
    unit: 'money/h',
    span: aroundEur(60, 1),
  }),
  routeChange: optionalField('routeChangeCost', 0, {
    id: 'route-change',
    label: 'Change of route',
    hint: 'Paid whenever a bus goes on to another route. Even a small price keeps most buses to their own.',
    unit: 'money',
    span: aroundEur(20, 0.5),
    lacks: ({ trips }) => (trips.some(({ route }) => route !== trips[0].route) ? undefined : 'more than one route'),
  }),
  feedIn: topField('feedInPerMwh', {
    id: 'feed-in',
    label: 'Feed-in',
    hint: 'What the grid pays for power that a site exports, up to what its PV gave that day.',
    unit: 'money/MWh',
    range: anySign,
    span: (original, origin) => ({
      ...aroundEur(150, 5)(Math.abs(original), origin),
      min: Math.min(0, Math.floor(original / 2.5) * 5),
    }),
  }),
  demand: level('demand', {
    id: 'other-demand',
    label: 'Other demand',
    hint: 'Scales what homes and businesses draw from the same feeder.',
    unit: '%',
    range: () => ({ min: 0, max: 1000 }),
    span: around(0, 150, 1),
  }),
  voltageLimit: field('grid', 'vMin', {
    id: 'voltage-limit',
    label: 'Voltage limit',
    hint: 'No node may fall below this share of the nominal voltage.',
    unit: 'pu',
    range: ({ grid }) => ({ min: 0, max: tidy(grid.vMax - 0.001) }),
    span: (original) => ({
      min: Math.min(0.85, Math.floor(original * 100) / 100),
      max: Math.max(0.97, original),
      step: 0.001,
    }),
  }),
  substationVoltage: field('grid', 'rootVoltage', {
    id: 'substation-voltage',
    label: 'Substation voltage',
    hint: "Set by the transformer's tap. A higher one leaves more room to draw power, and less to feed it in.",
    unit: 'pu',
    range: ({ grid }) => ({ min: grid.vMin, max: grid.vMax }),
    span: (original, origin) => ({
      min: Math.min(original, Math.max(0.95, origin?.grid.vMin ?? 0)),
      max: Math.max(original, Math.min(1.1, origin?.grid.vMax ?? 1.05)),
      step: 0.005,
    }),
  }),
} satisfies Record<string, Slider>;

export const SLIDERS: Record<keyof typeof sliders, Slider> = sliders;
