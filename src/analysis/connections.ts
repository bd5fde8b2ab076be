import { buildFeeder } from '../grid/feeder';
import type { Solved } from '../model/plan';
import { YEAR_DAYS } from '../model/days';
import { planFlows } from './flows';
import { meteredPeak } from './peaks';
import { energyKwh, highest } from './series';
import { voltageDay, type Work } from './voltages';
import { solvedDays } from './year';

/** What a site asks of the grid. Extremes are over all day types and scenarios, and energy is the expected year's. */
export interface Connection {
  stop: string;
  node: string;
  importKw: number;
  exportKw: number;
  /** Rule 22's peak, with the first period of the meter that reaches it. */
  peak: { kw: number; minute: number; dayId?: string; scenario: string };
  boughtKwhAYear: number;
  exportedKwhAYear: number;
  /** At its node, by AC power flow. NaN where the feeder collapses. */
  lowestPu: number;
}

/** Peaks that differ by less are a tie, of which the first is named. */
const TIE_KW = 1e-3;

/** In the order of the case's sites. */
export function* siteConnections(solved: Solved): Work<Connection[]> {
  const { nodeIndex } = buildFeeder(solved.busCase.grid);
  const connections = solved.busCase.sites.map(({ stop, node }): Connection => ({
    ...{ stop, node, importKw: 0, exportKw: 0, boughtKwhAYear: 0, exportedKwhAYear: 0, lowestPu: Infinity },
    peak: { kw: 0, minute: 0, scenario: '' },
  }));
  for (const { id: dayId, share, busCase, plan } of solvedDays(solved))
    for (const [scenario, { name, probability }] of busCase.scenarios.entries()) {
      const sites = planFlows(busCase, plan, scenario);
      const { lowestByNode, collapsedMinutes } = yield* voltageDay(busCase, scenario, sites, 'ac');
      const days = YEAR_DAYS * share * probability;
      for (const [site, { importKw, exportKw, node }] of sites.entries()) {
        const own = connections[site];
        own.importKw = Math.max(own.importKw, highest(importKw).value);
        own.exportKw = Math.max(own.exportKw, highest(exportKw).value);
        own.boughtKwhAYear += days * energyKwh(importKw, busCase.stepMinutes);
        own.exportedKwhAYear += days * energyKwh(exportKw, busCase.stepMinutes);
        own.lowestPu = Math.min(own.lowestPu, collapsedMinutes ? NaN : lowestByNode[nodeIndex.get(node) ?? 0]);
        const { value: kw, index } = meteredPeak(busCase, importKw);
        if (kw > own.peak.kw + TIE_KW) own.peak = { kw, minute: index * busCase.stepMinutes, dayId, scenario: name };
      }
    }
  return connections;
}
