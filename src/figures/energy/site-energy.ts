import { dayBill } from '../../analysis/energy';
import { combineFlows, type Flows, type SiteFlows } from '../../analysis/flows';
import { stopNamer } from '../../analysis/investments';
import { energyKwh, highest } from '../../analysis/series';
import type { Case } from '../../model/case';
import { formatKw, formatKwh, formatMoney } from '../format';
import type { Sheet } from '../kit/sheet';
import { scenarioNote, siteLetter } from '../names';

/** The day's totals at each site where power flows. */
export function siteEnergySheet(busCase: Case, scenario: number, sites: SiteFlows[]): Sheet {
  const nameOf = stopNamer(busCase);
  const bill = dayBill(busCase, scenario, sites);
  const money = (value: number) => formatMoney(value, busCase.currency, Math.abs(bill) < 10 ? 2 : 0);
  const figures = (flows: Flows) => [
    highest(flows.chargingKw).value,
    ...[flows.chargingKw, flows.pvKw, flows.storageOutKw, flows.importKw, flows.exportKw].map((series) =>
      energyKwh(series, busCase.stepMinutes),
    ),
    dayBill(busCase, scenario, [flows]),
  ];
  const energy = (label: string) => ({ label, unit: 'kWh', format: (kwh: number) => (kwh ? formatKwh(kwh) : '–') });
  return {
    name: 'energy-by-site',
    title:
      bill < 0
        ? `On this day the sites earn ${money(-bill)} more than they pay`
        : `On this day power costs ${money(bill)}`,
    note: `The bill is what is bought, less the feed-in${busCase.peakPerKwMonth ? ', and without the peak charge' : ''}. Choose a site to see it alone in the charts.`,
    context: scenarioNote(busCase, scenario),
    columns: [
      { label: 'Site' },
      { label: 'Peak charging', unit: 'kW', format: (kw) => (kw ? formatKw(kw) : '–') },
      ...['Charging', 'PV', 'From storage', 'Bought', 'Exported'].map(energy),
      { label: 'Bill', unit: busCase.currency, format: money },
    ],
    rows: sites
      .map((site, index) => ({
        cells: [nameOf(site.stop), ...figures(site)],
        badge: { letter: siteLetter(index), isDepot: busCase.depots.includes(site.stop) },
        selection: { kind: 'site' as const, id: site.stop },
      }))
      .filter(({ cells }) => cells.slice(1).some(Boolean)),
    total: { cells: ['All sites', ...figures(combineFlows(busCase, sites))] },
  };
}
