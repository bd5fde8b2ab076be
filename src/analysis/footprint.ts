import type { Case } from '../model/case';
import type { Plan } from '../model/plan';
import { replayDuties } from './duties';
import { energyKwh, total } from './series';

/** What a plan's day costs and gives off, in terms that can be set beside another fleet's. */
export interface Footprint {
  costPerDay: number;
  /** The part of that which is the carbon price. */
  carbonPerDay: number;
  /** For each km of the timetable, which is the same for every plan of it. */
  costPerKm: number;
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
  const duties = replayDuties(busCase, plan);
  const electric = duties.filter(({ type }) => !type.isFuel);
  const timetableKm = total(busCase.trips, (trip) => trip.km);
  const busesCo2Kg = total(duties, ({ type, tripKm, deadheadKm }) => (tripKm + deadheadKm) * type.co2KgPerKm);
  return {
    costPerDay: plan.cost.total,
    carbonPerDay: plan.cost.carbon,
    costPerKm: plan.cost.total / timetableKm,
    electricBuses: electric.length,
    fuelBuses: duties.length - electric.length,
    electricShare: total(electric, (duty) => duty.tripKm) / timetableKm,
    co2Kg: busesCo2Kg + (expectedBoughtKwh(busCase, plan) / 1000) * (busCase.gridCo2KgPerMwh ?? 0),
  };
}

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
