import { yearlyOutlay } from '../../analysis/appraisal';
import { badDays } from '../../analysis/bad-day/bad-days';
import { riskShare, statedRisk } from '../../analysis/bad-day/risk';
import { peakInService, replayDuties, type Duty } from '../../analysis/duties';
import { chargingLoads, combineFlows, planFlows, type SiteFlows } from '../../analysis/flows';
import { footprintOf } from '../../analysis/footprint';
import { hostingCapacity, HOUR_MINUTES } from '../../analysis/hosting';
import { assetsOf, priceOf } from '../../analysis/investments';
import { lowestVoltage } from '../../analysis/lowest-voltage';
import { replayedBill, replayedVoltage } from '../../analysis/replayed';
import { energyKwh, highest, lowest, total } from '../../analysis/series';
import { fleetSize, summarise } from '../../analysis/summary';
import { finish } from '../../analysis/voltages';
import { overYear, solvedDays } from '../../analysis/year';
import { formatMoney, formatNumber, formatPercent, formatQuantity } from '../../figures/format';
import type { Case, Trip } from '../../model/case';
import { busTypesOf, serviceKwh } from '../../model/bus-types';
import { dailyCosts } from '../../model/costs';
import type { Cost, Plan, Solved } from '../../model/plan';
import type { Round } from '../../insight/decomposition';

interface Planned {
  busCase: Case;
  plan: Plan;
  /** The decomposition of the plan, where a lesson has figures that need it. */
  rounds?: Round[];
}

export interface Figure {
  label: string;
  /** "money" stands for the case's currency, and "share" is shown in per cent. */
  unit: '' | 'money' | 'share' | 'kW' | 'kWh' | 'kWh/km' | 'km' | 'kg' | 'pu';
  needsRounds?: boolean;
  /** NaN where the plan has no such figure. */
  measure(planned: Planned): number;
}

const CENT = 0.01;
const FROST_CELSIUS = -20;

const figure = (label: string, unit: Figure['unit'], measure: Figure['measure']): Figure => ({ label, unit, measure });
const costOf = (label: string, item: keyof Cost) => figure(`${label}, a day`, 'money', ({ plan }) => plan.cost[item]);
const ofRounds = (label: string, unit: Figure['unit'], read: (rounds: Round[]) => number): Figure => ({
  ...figure(label, unit, ({ rounds }) => (rounds?.length ? read(rounds) : NaN)),
  needsRounds: true,
});
const summary = ({ busCase, plan }: Planned) => summarise(busCase, plan);
const overDays = (planned: Planned, read: (day: Solved) => number) => solvedDays(planned).map(read);
const overTrips = (planned: Planned, amount: (trip: Trip, dayCase: Case) => number) =>
  overYear(planned, ({ busCase }) => total(busCase.trips, (trip) => amount(trip, busCase)));
const chargingKw = (busCase: Case, sites: SiteFlows[]) => combineFlows(busCase, sites).chargingKw;

/** At the tightest hour of any day type and scenario. */
function leastHostingKw(planned: Planned): number {
  const leastIn = ({ busCase, plan }: Solved, scenario: number) => {
    const hosting = finish(hostingCapacity(busCase, plan, scenario, HOUR_MINUTES));
    return hosting ? lowest(hosting.draw.flat().map(({ kw }) => kw)).value : NaN;
  };
  return Math.min(...overDays(planned, (day) => Math.min(...day.busCase.scenarios.map((_, at) => leastIn(day, at)))));
}

const footprint = ({ busCase, plan }: Planned) => footprintOf(busCase, plan);

/** The mean over the electric buses or over the fuel buses. */
function meanKm(planned: Planned, isFuel: boolean): number {
  const overDuties = (amount: (duty: Duty) => number) =>
    overYear(planned, ({ busCase, plan }) =>
      total(replayDuties(busCase, plan), (duty) => (duty.type.isFuel === isFuel ? amount(duty) : 0)),
    );
  return overDuties((duty) => duty.tripKm + duty.deadheadKm) / overDuties(() => 1);
}

/** The share of days on which some bus runs empty, with the plan replayed in that frost and with the usual luck. */
function emptyInFrost({ busCase, plan }: Planned): number {
  const { daysEmpty, options } = finish(
    badDays(busCase, plan, { celsius: FROST_CELSIUS, moreEnergyPercent: 0, days: 50 }),
  );
  return daysEmpty / options.days;
}

/**
 * What a lesson may ask about. Lesson files use these names, so they never change. In a year, an amount is the mean of
 * its days, and a count or an extreme is that of the day type that has the most.
 */
export const FIGURES = {
  plans: figure('Plans found', '', () => 1),
  buses: figure('Buses', '', ({ busCase, plan }) => fleetSize(busCase, plan)),
  electricBuses: figure('Electric buses', '', (planned) => footprint(planned).electricBuses),
  dieselBuses: figure('Diesel buses', '', (planned) => footprint(planned).fuelBuses),
  electricShare: figure('Timetable km on electricity', 'share', (planned) => footprint(planned).electricShare),
  kmPerElectricBus: figure('An electric bus drives', 'km', (planned) => meanKm(planned, false)),
  kmPerDieselBus: figure('A diesel bus drives', 'km', (planned) => meanKm(planned, true)),
  co2Kg: figure('CO₂, a day', 'kg', (planned) => footprint(planned).co2Kg),
  trips: figure('Trips', '', (planned) => Math.max(...overDays(planned, ({ busCase }) => busCase.trips.length))),
  tripsAtOnce: figure('Most trips at once', '', (planned) =>
    Math.max(...overDays(planned, ({ busCase, plan }) => peakInService(replayDuties(busCase, plan)).buses)),
  ),
  chargers: figure('Chargers', '', ({ plan }) => plan.chargers.length),
  chargersOnTheWay: figure(
    'Chargers on the way',
    '',
    ({ busCase, plan }) => plan.chargers.filter(({ site }) => !busCase.depots.includes(site)).length,
  ),
  chargerKw: figure('Charger power', 'kW', (planned) => summary(planned).chargerKw),
  pvKw: figure('PV', 'kW', ({ plan }) => total(plan.sites, (site) => site.pvKw)),
  storageKwh: figure('Storage', 'kWh', ({ plan }) => total(plan.sites, (site) => site.storageKwh)),

  cost: costOf('Cost', 'total'),
  firstOutlay: figure('First outlay', 'money', ({ busCase, plan }) => priceOf(assetsOf(busCase, plan))),
  yearlyOutlay: figure('Running costs, a year', 'money', yearlyOutlay),
  busCost: costOf('Buses', 'buses'),
  chargerCost: costOf('Chargers', 'chargers'),
  pvCost: costOf('PV', 'pv'),
  storageCost: costOf('Storage', 'storage'),
  bill: costOf('Power bill', 'electricity'),
  peakCost: costOf('Peak charge', 'peak'),
  runningCost: costOf('Upkeep and fuel', 'running'),
  oneBusCost: figure('One bus, a day', 'money', ({ busCase }) => busTypesOf(busCase)[0].costPerDay),
  pvCostPerMwh: figure('PV power, a MWh', 'money', (planned) => {
    const meanSun = overYear(planned, ({ busCase }) =>
      total(busCase.scenarios, ({ probability, pv }) => (probability * total(pv, Number)) / pv.length),
    );
    return (1000 * dailyCosts(planned.busCase).pvPerKw) / (24 * meanSun);
  }),
  lowerBound: figure('Lower bound, a day', 'money', ({ plan }) => plan.lowerBound ?? NaN),
  gap: figure('Gap', 'share', (planned) => summary(planned).gap ?? NaN),

  usableKwh: figure('Usable battery', 'kWh', ({ busCase: { bus } }) => bus.batteryKwh * (bus.socMax - bus.socMin)),
  kwhPerKm: figure('Consumption on trips', 'kWh/km', (planned) => {
    const kwh = overTrips(planned, (trip, dayCase) => serviceKwh(busTypesOf(dayCase)[0], trip));
    return kwh / overTrips(planned, (trip) => trip.km);
  }),
  emptyDays: figure('Ordinary days when a bus runs empty', 'share', (planned) =>
    riskShare(finish(statedRisk(planned))),
  ),
  emptyInFrost: figure('Days at −20 °C when a bus runs empty', 'share', emptyInFrost),
  kwhPerBus: figure('Energy a bus, a day', 'kWh', (planned) => {
    const kwh = overYear(planned, ({ busCase, plan }) =>
      total([...chargingLoads(busCase, plan).values()], (load) => energyKwh(load, busCase.stepMinutes)),
    );
    return kwh / overYear(planned, ({ plan }) => plan.buses.length);
  }),
  peakKw: figure('Charging peak', 'kW', (planned) =>
    Math.max(
      ...overDays(planned, ({ busCase, plan }) => highest(chargingKw(busCase, planFlows(busCase, plan, 0))).value),
    ),
  ),
  voltage: figure('Lowest voltage as planned', 'pu', ({ busCase, plan }) => lowestVoltage(busCase, plan).pu),
  acVoltage: figure('Lowest voltage, AC', 'pu', ({ busCase, plan }) => lowestVoltage(busCase, plan, 'ac').pu),
  voltageLimit: figure('Voltage limit', 'pu', ({ busCase }) => busCase.grid.vMin),

  arrivalBill: figure('Bill on arrival, a day', 'money', (planned) => replayedBill(planned, 'charge-on-arrival')),
  arrivalVoltage: figure('Lowest voltage on arrival', 'pu', (planned) => replayedVoltage(planned, 'charge-on-arrival')),
  allBoughtBill: figure('Bill with no PV or storage', 'money', (planned) =>
    replayedBill(planned, 'without-pv-and-storage'),
  ),
  allBoughtVoltage: figure('Lowest voltage with no PV or storage', 'pu', (planned) =>
    replayedVoltage(planned, 'without-pv-and-storage'),
  ),
  allBoughtAcVoltage: figure('Lowest voltage with no PV or storage, AC', 'pu', (planned) =>
    replayedVoltage(planned, 'without-pv-and-storage', 'ac'),
  ),
  hostingKw: figure('Least that a node can still draw', 'kW', leastHostingKw),
  noBusVoltage: figure('Lowest voltage with no buses', 'pu', (planned) => replayedVoltage(planned, 'no-buses')),

  rounds: ofRounds('Rounds', '', (rounds) => rounds.length),
  cuts: ofRounds('Cuts', '', (rounds) => total(rounds, (round) => round.newCuts)),
  firstGuess: ofRounds("The master's first guess", 'money', ([first]) => first.masterCost),
  firstAnswer: ofRounds('What that really costs', 'money', ([first]) => first.trueCost),
  lastGuess: ofRounds("The master's last guess", 'money', (rounds) => rounds[rounds.length - 1].masterCost),
  bestAnswer: ofRounds('The best true cost', 'money', (rounds) => rounds[rounds.length - 1].bestCost),
  setbacks: ofRounds(
    'Proposals worse than an earlier one',
    '',
    (rounds) => rounds.filter(({ trueCost, bestCost }) => trueCost > bestCost + CENT).length,
  ),
} satisfies Record<string, Figure>;

export type FigureName = keyof typeof FIGURES;
export const FIGURE_NAMES = Object.keys(FIGURES) as FigureName[];
export type Readings = Partial<Record<FigureName, number>>;

/** Where a solve found no plan, `plans` is 0 and no other figure is known. */
export function measure(planned: Planned | null, names: readonly FigureName[]): Readings {
  if (!planned) return { plans: 0 };
  return Object.fromEntries(names.map((name) => [name, FIGURES[name].measure(planned)]));
}

const DECIMALS: Partial<Record<Figure['unit'], number>> = { pu: 3, 'kWh/km': 2 };

export function formatFigure(value: number, unit: Figure['unit'], currency: string): string {
  if (unit === 'money') return formatMoney(value, currency);
  if (unit === 'share') return formatPercent(value);
  return unit === '' ? formatNumber(value) : formatQuantity(value, unit, DECIMALS[unit] ?? 0);
}

/** Rounded as `formatFigure` writes it. */
export function asShown(value: number, figure: FigureName): number {
  const { unit } = FIGURES[figure];
  const text = formatFigure(Math.abs(value), unit, '').replaceAll(',', '');
  return (Math.sign(value) * parseFloat(text)) / (unit === 'share' ? 100 : 1);
}
