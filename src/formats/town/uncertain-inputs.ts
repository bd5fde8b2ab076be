import { mean, sum } from 'd3-array';
import { FUEL_PRICE, type UncertainInput } from '../../analysis/sensitivity';
import type { Case, Site } from '../../model/case';
import { firstFuelType } from '../../model/diesel-only';
import { eurRateOf, scaleAmount } from '../../model/money';
import { BUS_PRESETS, HIGHEST_CHARGE, MARKETS, pricesOf } from './bus-presets';
import { COUNTRY_PRESETS } from './countries';
import { derived, FIGURES, type Figure } from './default-figures';
import { CHARGER_PRICES } from './equipment';
import { madeUpPrices } from './scenarios';

interface Input extends Pick<UncertainInput, 'label' | 'unit' | 'isKey' | 'isRule'> {
  isOfDiesel?: boolean;
  /** One for each bus, country or the like that has its own. */
  defaults: Figure[];
  read(busCase: Case): number | undefined;
  write(busCase: Case, value: number): Case;
}

/** Prices are rounded each time that they are converted, and a profile's hour by hour. */
const SAME_SHARE = 2e-3;
const BUS_PRICES = BUS_PRESETS.flatMap(({ metres }) => MARKETS.map((market) => pricesOf(metres, market)));

const ofBus = (key: 'price' | 'batteryPricePerKwh' | 'socMax' | 'costPerKm'): Pick<Input, 'read' | 'write'> => ({
  read: ({ bus }) => bus[key],
  write: (busCase, value) => ({ ...busCase, bus: { ...busCase.bus, [key]: value } }),
});

const ofDiesel = (key: 'price' | 'costPerKm'): Pick<Input, 'read' | 'write' | 'isOfDiesel'> => ({
  isOfDiesel: true,
  read: (busCase) => firstFuelType(busCase)?.[key],
  write: (busCase, value) => ({
    ...busCase,
    moreBusTypes: busCase.moreBusTypes?.map((type) =>
      type === firstFuelType(busCase) ? { ...type, [key]: value } : type,
    ),
  }),
});

const charger = (kw: number, price: Figure): Input => ({
  label: `${kw} kW charger`,
  unit: 'money',
  defaults: [price],
  read: ({ chargerTypes }) => chargerTypes.find((type) => type.kw === kw)?.price,
  write: (busCase, value) => ({
    ...busCase,
    chargerTypes: busCase.chargerTypes.map((type) => (type.kw === kw ? { ...type, price: value } : type)),
  }),
});

function opening(place: 'depot' | 'terminal', price: Figure): Input {
  const isMeant = ({ depots }: Case, site: Site) => depots.includes(site.stop) === (place === 'depot');
  return {
    label: `Opening a ${place}`,
    unit: 'money',
    defaults: [price],
    read: (busCase) => mean(busCase.sites, (site) => (isMeant(busCase, site) ? site.opening?.price : undefined)),
    write: (busCase, value) => ({
      ...busCase,
      sites: busCase.sites.map((site) =>
        site.opening && isMeant(busCase, site) ? { ...site, opening: { ...site.opening, price: value } } : site,
      ),
    }),
  };
}

const meanPrice = ({ scenarios }: Case) => sum(scenarios, ({ probability, price }) => probability * (mean(price) ?? 0));

const INPUTS: Record<string, Input> = {
  busPrice: {
    label: 'Electric bus',
    unit: 'money',
    isKey: true,
    defaults: BUS_PRICES.map(({ bus }) => bus),
    ...ofBus('price'),
  },
  batteryPrice: {
    label: 'Battery price',
    unit: 'money/kWh',
    defaults: [FIGURES.batteryPerKwh],
    ...ofBus('batteryPricePerKwh'),
  },
  highestCharge: {
    label: 'Highest charge',
    unit: 'share',
    isRule: true,
    defaults: [HIGHEST_CHARGE],
    ...ofBus('socMax'),
  },
  upkeep: { label: 'Electric upkeep', unit: 'money/km', defaults: [FIGURES.upkeepPerKm], ...ofBus('costPerKm') },
  dieselPrice: {
    label: 'Diesel bus',
    unit: 'money',
    defaults: BUS_PRICES.map(({ diesel }) => diesel),
    ...ofDiesel('price'),
  },
  [FUEL_PRICE]: {
    label: 'Diesel with upkeep',
    unit: 'money/km',
    isKey: true,
    defaults: BUS_PRICES.map(({ dieselPerKm }) => dieselPerKm),
    ...ofDiesel('costPerKm'),
  },
  spares: {
    label: 'Spare buses',
    unit: 'share',
    defaults: [FIGURES.spareShare],
    read: ({ spareShare }) => spareShare,
    write: (busCase, spareShare) => ({ ...busCase, spareShare }),
  },
  power: {
    label: 'Power, with fees',
    unit: 'money/MWh',
    isKey: true,
    defaults: [
      FIGURES.powerPerMwh,
      ...COUNTRY_PRESETS.map((country) => ({
        ...FIGURES.powerPerMwh,
        value: mean(madeUpPrices(country, 1)) ?? 0,
      })),
    ],
    read: meanPrice,
    write(busCase, value) {
      const added = value - meanPrice(busCase);
      const scenarios = busCase.scenarios.map((day) => ({ ...day, price: day.price.map((price) => price + added) }));
      return { ...busCase, scenarios };
    },
  },
  ...Object.fromEntries([...CHARGER_PRICES].map(([kw, price]) => [`charger${kw}Kw`, charger(kw, price)])),
  connection: {
    label: 'Grid connection',
    unit: 'money/kW',
    defaults: [FIGURES.connectionPerKw],
    read: ({ gridConnection }) => gridConnection?.pricePerKw,
    write: (busCase, pricePerKw) => ({
      ...busCase,
      gridConnection: busCase.gridConnection && { ...busCase.gridConnection, pricePerKw },
    }),
  },
  depotOpening: opening('depot', FIGURES.openingADepot),
  terminalOpening: opening('terminal', FIGURES.openingATerminal),
  storagePrice: {
    label: 'Storage',
    unit: 'money/kWh',
    defaults: [FIGURES.storagePerKwh],
    read: ({ storage }) => storage.pricePerKwh,
    write: (busCase, pricePerKwh) => ({ ...busCase, storage: { ...busCase.storage, pricePerKwh } }),
  },
};

/** How the diesel's running cost splits. One that does not say, and gives off a preset's CO₂, is that preset's bus. */
export function fuelSplit(busCase: Case): { litresPerKm: number; upkeepPerKm: number } | undefined {
  const own = firstFuelType(busCase);
  const preset = BUS_PRESETS.find(({ diesel }) => diesel.co2KgPerKm === own?.co2KgPerKm)?.diesel;
  const litresPerKm = own?.litresPerKm ?? preset?.litresPerKm;
  const upkeepPerKm = own?.upkeepPerKm ?? scaleAmount(preset?.upkeepPerKm ?? 0, eurRateOf(busCase));
  return litresPerKm && upkeepPerKm <= (own?.costPerKm ?? 0) ? { litresPerKm, upkeepPerKm } : undefined;
}

function byTheLitre(input: UncertainInput, busCase: Case): UncertainInput {
  const split = fuelSplit(busCase);
  if (!split) return input;
  const { value, range } = input;
  const perLitre = (perKm: number) => (perKm - split.upkeepPerKm) / split.litresPerKm;
  return {
    ...input,
    label: 'Diesel',
    unit: 'money/L',
    value: perLitre(value),
    range: range && { ...range, low: perLitre(range.low), high: perLitre(range.high) },
    withValue: (price) => input.withValue(scaleAmount(split.upkeepPerKm + split.litresPerKm * price, 1)),
  };
}

/** Which figures are still defaults is read off their values, so it holds after any edit, in the page or in the file. */
export function uncertainInputs(busCase: Case): UncertainInput[] {
  return Object.entries(INPUTS).flatMap(([id, { defaults, read, write, isOfDiesel, ...look }]) => {
    const value = read(busCase);
    if (value === undefined) return [];
    const rate = look.unit.startsWith('money') ? eurRateOf(busCase) : 1;
    const ours = defaults
      .map((figure) => derived(figure, (amount) => scaleAmount(amount, rate)))
      .find((figure) => Math.abs(value / figure.value - 1) < SAME_SHARE);
    const range = ours && { low: ours.low, high: ours.high, source: ours.source };
    const isOnlyDiesel = isOfDiesel && firstFuelType(busCase)?.mostBuses === 0;
    const input = { id, ...look, value, range, isOnlyDiesel, withValue: (other: number) => write(busCase, other) };
    return id === FUEL_PRICE ? byTheLitre(input, busCase) : input;
  });
}
