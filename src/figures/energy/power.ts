import type { Baseline } from '../../analysis/baselines';
import { dayBill } from '../../analysis/energy';
import { combineFlows, otherDemandKw, profileSeries, type Flows, type SiteFlows } from '../../analysis/flows';
import { stopNamer } from '../../analysis/investments';
import { peakChargePerDay } from '../../analysis/peaks';
import { highest } from '../../analysis/series';
import type { Case } from '../../model/case';
import { placeInYear } from '../../model/days';
import { formatCount, formatKw, formatMoney } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import { xyFigure } from '../kit/xy-figure';
import { scenarioNote, sentences } from '../names';

/** Less than this over a day is rounding. */
export const TRACE_KWH = 0.05;

/** One scenario's flows, at one site or at all of them. */
export interface EnergyScope {
  busCase: Case;
  scenario: number;
  /** Undefined for all sites. */
  stop?: string;
  sites: SiteFlows[];
  flows: Flows;
  /** " at Resecentrum", or nothing for all sites. */
  where: string;
}

export function energyScope(busCase: Case, scenario: number, all: SiteFlows[], stop?: string): EnergyScope {
  const site = all.find((candidate) => candidate.stop === stop);
  if (!site) return { busCase, scenario, sites: all, flows: combineFlows(busCase, all), where: '' };
  return { busCase, scenario, stop, sites: [site], flows: site, where: ` at ${stopNamer(busCase)(site.stop)}` };
}

/** The paper's Fig. 9. */
export function demandFigure({ busCase, scenario, flows, where }: EnergyScope): Figure {
  const otherKw = otherDemandKw(busCase, scenario);
  const drawnKw = otherKw.map((kw, step) => kw + flows.importKw[step] - flows.exportKw[step]);
  const [before, after] = [highest(otherKw).value, highest(drawnKw).value];
  const effect =
    formatKw(before) === formatKw(after)
      ? `leaves the feeder’s peak at ${formatKw(after)}`
      : `${after > before ? 'raises' : 'lowers'} the feeder’s peak from ${formatKw(before)} to ${formatKw(after)}`;
  return xyFigure({
    name: 'charging-and-demand',
    title: `The plan${where} ${effect}`,
    note: 'Charging on top of all other demand. The line is what the feeder supplies after PV and storage, losses aside.',
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kW',
        height: 200,
        layers: [
          {
            kind: 'area',
            label: 'Other demand',
            colour: COLOURS.otherDemand,
            opacity: 0.55,
            y: otherKw,
            stacked: true,
          },
          { kind: 'area', label: 'Charging', colour: COLOURS.charging, y: flows.chargingKw, stacked: true },
          { kind: 'line', label: 'From the substation', colour: COLOURS.gridPower, width: 1.25, y: drawnKw },
        ],
      },
    ],
  });
}

/** Planned charging beside charging on arrival. Both are priced as if all were bought, so only the timing differs. */
export function arrivalFigure(scope: EnergyScope, onArrival: Baseline): Figure {
  const { busCase, scenario, flows, where } = scope;
  const { flows: unplanned, sites: unplannedSites } = energyScope(busCase, scenario, onArrival.sites, scope.stop);
  const peakCharge = (sites: SiteFlows[]) =>
    formatMoney(
      peakChargePerDay(
        busCase,
        sites.map(({ chargingKw }) => ({ importKw: chargingKw })),
      ),
      busCase.currency,
    );
  const billIfBought = ({ chargingKw }: Flows) =>
    formatMoney(dayBill(busCase, scenario, [{ ...unplanned, importKw: chargingKw }]), busCase.currency);
  const peak = ({ chargingKw }: Flows) => formatKw(highest(chargingKw).value);
  return xyFigure({
    name: 'planned-and-on-arrival',
    title: `If all bought, planned charging${where} costs ${billIfBought(flows)}, and charging on arrival ${billIfBought(unplanned)}`,
    note: sentences(
      peak(flows) === peak(unplanned)
        ? `Both peak at ${peak(flows)}.`
        : `They peak at ${peak(flows)} and ${peak(unplanned)}.`,
      // In a year, another day type may set the peak that is paid for.
      Boolean(busCase.peakPerKwMonth) &&
        !placeInYear(busCase) &&
        `The peak charge would add ${peakCharge(scope.sites)} and ${peakCharge(unplannedSites)} a day.`,
      'The baseline is a replay with the same duties and chargers, not a second optimisation.',
      onArrival.shortBuses > 0 &&
        `In it, ${formatCount(onArrival.shortBuses, 'bus runs', 'buses run')} short of charge.`,
    ),
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kW',
        caption: 'Planned, kW',
        height: 76,
        include: [0, highest(unplanned.chargingKw).value],
        layers: [{ kind: 'area', label: 'Planned', colour: COLOURS.charging, y: flows.chargingKw }],
      },
      {
        unit: 'kW',
        caption: 'On arrival, kW',
        height: 76,
        include: [0, highest(flows.chargingKw).value],
        layers: [{ kind: 'area', label: 'On arrival (replay)', colour: COLOURS.baseline, y: unplanned.chargingKw }],
      },
      {
        unit: `${busCase.currency}/MWh`,
        caption: `Price, ${busCase.currency}/MWh`,
        height: 44,
        layers: [
          {
            kind: 'line',
            label: 'Price',
            colour: COLOURS.gridPower,
            y: profileSeries(busCase, busCase.scenarios[scenario].price),
          },
        ],
      },
    ],
  });
}
