import type { Case } from '../model/case';
import type { Plan, Solved } from '../model/plan';
import { replayDuties, type Duty } from './duties';
import { runningBuses } from './fleet';
import { energyKwh, total } from './series';
import { overYear } from './year';

/** What a plan costs and gives off on a mean day of the year, in terms that can be set beside another fleet's. */
export interface Footprint {
  costPerDay: number;
  /** The part of that which is the carbon price. */
  carbonPerDay: number;
  /** For each km of the timetable, which is the same for every plan of it. */
  costPerKm: number;
  /** Those that run on some day, without spares. */
  electricBuses: number;
  fuelBuses: number;
  /** Of the timetable's km. */
  electricShare: number;
  /** Rule 24. */
  co2Kg: number;
}

function expectedBoughtKwh({ scenarios, stepMinutes }: Case, plan: Plan): number {
  return total(scenarios, ({ name, probability }) => {
    const sites = plan.dispatch.find(({ scenario }) => scenario === name)?.sites ?? [];
    return probability * total(sites, ({ importKw = [] }) => energyKwh(importKw, stepMinutes));
  });
}

export function footprintOf(busCase: Case, plan: Plan): Footprint {
  const solved = { busCase, plan };
  const overDuties = (amount: (duty: Duty) => number) =>
    overYear(solved, (day) => total(replayDuties(day.busCase, day.plan), amount));
  const timetableKm = overYear(solved, (day) => total(day.busCase.trips, (trip) => trip.km));
  const boughtKwh = overYear(solved, (day) => expectedBoughtKwh(day.busCase, day.plan));
  const busesCo2Kg = overDuties(({ type, tripKm, deadheadKm }) => (tripKm + deadheadKm) * type.co2KgPerKm);
  return {
    costPerDay: plan.cost.total,
    carbonPerDay: plan.cost.carbon,
    costPerKm: plan.cost.total / timetableKm,
    electricBuses: runningBuses(busCase, plan, (type) => !type.isFuel),
    fuelBuses: runningBuses(busCase, plan, (type) => type.isFuel),
    electricShare: overDuties(({ type, tripKm }) => (type.isFuel ? 0 : tripKm)) / timetableKm,
    co2Kg: busesCo2Kg + (boughtKwh / 1000) * (busCase.gridCo2KgPerMwh ?? 0),
  };
}

/** A plan, and the plan of its `dieselOnlyCase`. */
export interface Rivals {
  own: Solved;
  diesel: Solved;
}

/** Two searches of one timetable differ by about this share of the cost, so less is no finding. */
export const SAME_COST_SHARE = 0.001;

export interface AgainstDiesel {
  own: Footprint;
  diesel: Footprint;
  /** Negative where the plan is dearer. */
  savedPerDay: number;
  avoidedCo2Kg: number;
  /** The carbon price at which the two would cost the same. Only for a plan that is dearer and cleaner. */
  costPerTonne?: number;
}

export function againstDiesel(own: Footprint, diesel: Footprint): AgainstDiesel {
  const savedPerDay = diesel.costPerDay - own.costPerDay;
  const avoidedCo2Kg = diesel.co2Kg - own.co2Kg;
  const extraBeforeCarbon = diesel.carbonPerDay - own.carbonPerDay - savedPerDay;
  const costPerTonne = savedPerDay < 0 && avoidedCo2Kg > 0 ? extraBeforeCarbon / (avoidedCo2Kg / 1000) : undefined;
  return { own, diesel, savedPerDay, avoidedCo2Kg, costPerTonne };
}

export const compareRivals = ({ own, diesel }: Rivals): AgainstDiesel =>
  againstDiesel(footprintOf(own.busCase, own.plan), footprintOf(diesel.busCase, diesel.plan));
