import type { Case, ChargerType, Site } from './case';

/** Eq. 4: a price as a daily cost, by the capital recovery factor. */
export function costPerDay(price: number, lifeYears: number, interestRate: number): number {
  const sharePerYear =
    interestRate === 0 ? 1 / lifeYears : interestRate / -Math.expm1(-lifeYears * Math.log1p(interestRate));
  // Browsers differ in the last digits of `Math.expm1`, which would be enough to send their searches different ways.
  return (price * Number(sharePerYear.toPrecision(12))) / 365;
}

/** The daily cost of one of each thing that can be built. A bus has its own, in its type. */
export interface DailyCosts {
  pvPerKw: number;
  storagePerKwh: number;
  charger(type: ChargerType): number;
  /** Paid by a site that has any charger. */
  opening(site: Site): number;
}

export function dailyCosts({ pv, storage, interestRate }: Case): DailyCosts {
  return {
    pvPerKw: costPerDay(pv.pricePerKw, pv.lifeYears, interestRate),
    storagePerKwh: costPerDay(storage.pricePerKwh, storage.lifeYears, interestRate),
    charger: (type) => costPerDay(type.price, type.lifeYears, interestRate),
    opening: ({ opening }) => (opening ? costPerDay(opening.price, opening.lifeYears, interestRate) : 0),
  };
}
