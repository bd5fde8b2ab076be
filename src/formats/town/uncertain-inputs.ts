import { mean, sum } from 'd3-array';
import type { Case, Site } from '../../model/case';
import { eurRateOf, scaleAmount } from '../../model/money';
import { BUS_PRESETS, HIGHEST_CHARGE, MARKETS, pricesOf } from './bus-presets';
import { COUNTRY_PRESETS } from './countries';
import { derived, FIGURES, type Figure } from './default-figures';
import { CHARGER_PRICES } from './equipment';
import { madeUpPrices } from './scenarios';

interface Input {
  label: string;
  /** As in the case's schema, where `money` is the case's currency. */
  unit: string;
  /** One for each bus, country or the like that has its own. */
  defaults: Figure[];
  read(busCase: Case): number | undefined;
  write(busCase: Case, value: number): Case;
}

/** An input that a case has, in the case's currency. */
export interface UncertainInput extends Pick<Input, 'label' | 'unit'> {
  id: string;
  value: number;
  /** Only while the value is still Busbar's default. Any other is the user's, or an older default. */
  range?: Omit<Figure, 'value'>;
  withValue(value: number): Case;
}

/** Prices are rounded each time that they are converted. */
const SAME_SHARE = 1e-3;
const BUS_PRICES = BUS_PRESETS.flatMap(({ metres }) => MARKETS.map((market) => pricesOf(metres, market)));

const ofBus = (key: 'price' | 'batteryPricePerKwh' | 'socMax' | 'costPerKm'): Pick<Input, 'read' | 'write'> => ({
  read: ({ bus }) => bus[key],
  write: (busCase, value) => ({ ...busCase, bus: { ...busCase.bus, [key]: value } }),
});

const fuelBus = ({ moreBusTypes }: Case) => moreBusTypes?.find(({ fuel }) => fuel);
const ofDiesel = (key: 'price' | 'costPerKm'): Pick<Input, 'read' | 'write'> => ({
  read: (busCase) => fuelBus(busCase)?.[key],
  write: (busCase, value) => ({
    ...busCase,
    moreBusTypes: busCase.moreBusTypes?.map((type) => (type === fuelBus(busCase) ? { ...type, [key]: value } : type)),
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
  busPrice: { label: 'Electric bus', unit: 'money', defaults: BUS_PRICES.map(({ bus }) => bus), ...ofBus('price') },
  batteryPrice: {
    label: 'Battery price',
    unit: 'money/kWh',
    defaults: [FIGURES.batteryPerKwh],
    ...ofBus('batteryPricePerKwh'),
  },
  highestCharge: { label: 'Highest charge', unit: 'share', defaults: [HIGHEST_CHARGE], ...ofBus('socMax') },
  upkeep: { label: 'Upkeep', unit: 'money/km', defaults: [FIGURES.upkeepPerKm], ...ofBus('costPerKm') },
  dieselPrice: {
    label: 'Diesel bus',
    unit: 'money',
    defaults: BUS_PRICES.map(({ diesel }) => diesel),
    ...ofDiesel('price'),
  },
  dieselPerKm: {
    label: 'Diesel and upkeep',
    unit: 'money/km',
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
    defaults: COUNTRY_PRESETS.map((country) => ({
      ...FIGURES.powerPerMwh,
      value: mean(madeUpPrices(country, 1)) ?? 0,
    })),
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

/** Which figures are still defaults is read off their values, so it holds after any edit, in the page or in the file. */
export function uncertainInputs(busCase: Case): UncertainInput[] {
  return Object.entries(INPUTS).flatMap(([id, { label, unit, defaults, read, write }]) => {
    const value = read(busCase);
    if (value === undefined) return [];
    const rate = unit.startsWith('money') ? eurRateOf(busCase) : 1;
    const ours = defaults
      .map((figure) => derived(figure, (amount) => scaleAmount(amount, rate)))
      .find((figure) => Math.abs(value / figure.value - 1) < SAME_SHARE);
    const range = ours && { low: ours.low, high: ours.high, source: ours.source };
    return { id, label, unit, value, range, withValue: (other: number) => write(busCase, other) };
  });
}
