import type { Case } from '../model/case';
import { profileSeries, type Flows } from './flows';
import { energyKwh, total, type Series } from './series';

/** Where a day's energy comes from and goes, in kWh. */
export interface EnergyTotals {
  gridToBuses: number;
  gridToStorage: number;
  pvToBuses: number;
  pvToStorage: number;
  pvToExport: number;
  pvCurtailed: number;
  storageToBuses: number;
  storageToExport: number;
  storageLoss: number;
}

/**
 * A plan gives each meter, not which electron goes where. Within a step, storage is taken to fill from PV first, and
 * the buses to take the rest of the import, then PV, then storage. What remains is the export.
 */
export function energyTotals(busCase: Case, sites: readonly Flows[]): EnergyTotals {
  const hours = busCase.stepMinutes / 60;
  const sum: EnergyTotals = {
    gridToBuses: 0,
    gridToStorage: 0,
    pvToBuses: 0,
    pvToStorage: 0,
    pvToExport: 0,
    pvCurtailed: 0,
    storageToBuses: 0,
    storageToExport: 0,
    storageLoss: 0,
  };
  for (const site of sites)
    for (let step = 0; step < site.chargingKw.length; step++) {
      const [buses, pv, bought] = [site.chargingKw[step], site.pvKw[step], site.importKw[step]];
      const [stored, released] = [site.storageInKw[step], site.storageOutKw[step]];
      const gridToStorage = Math.max(0, stored - pv, bought - buses);
      const pvToStorage = Math.max(0, stored - gridToStorage);
      const gridToBuses = bought - gridToStorage;
      const pvToBuses = Math.max(0, Math.min(pv - pvToStorage, buses - gridToBuses));
      const storageToBuses = Math.max(0, Math.min(released, buses - gridToBuses - pvToBuses));
      sum.gridToBuses += gridToBuses * hours;
      sum.gridToStorage += gridToStorage * hours;
      sum.pvToBuses += pvToBuses * hours;
      sum.pvToStorage += pvToStorage * hours;
      sum.pvToExport += Math.max(0, pv - pvToStorage - pvToBuses) * hours;
      sum.pvCurtailed += Math.max(0, site.pvAvailableKw[step] - pv) * hours;
      sum.storageToBuses += storageToBuses * hours;
      sum.storageToExport += (released - storageToBuses) * hours;
      // Storage ends the day as it began, so what does not come out again is lost.
      sum.storageLoss += (stored - released) * hours;
    }
  return sum;
}

/** One scenario's bill: what is bought, less the feed-in. Rule 33 pays a site for no more than the PV that it used. */
export function dayBill(busCase: Case, scenario: number, sites: readonly Flows[]): number {
  const { feedInPerMwh, stepMinutes } = busCase;
  const pricePerMwh = profileSeries(busCase, busCase.scenarios[scenario].price);
  const mwh = (kw: Series) => energyKwh(kw, stepMinutes) / 1000;
  return total(sites, ({ importKw, exportKw, pvKw }) => {
    const soldMwh = Math.min(mwh(exportKw), feedInPerMwh > 0 ? mwh(pvKw) : Infinity);
    return mwh(pricePerMwh.map((price, step) => price * importKw[step])) - soldMwh * feedInPerMwh;
  });
}
