import type { Baseline } from '../../analysis/baselines';
import { dayBill } from '../../analysis/energy';
import { combineFlows, otherDemandKw, profileSeries, type Flows, type SiteFlows } from '../../analysis/flows';
import { stopNamer } from '../../analysis/investments';
import { energyKwh, highest } from '../../analysis/series';
import type { Case } from '../../model/case';
import { clockTime, formatCount, formatKw, formatKwh, formatMoney } from '../format';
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
  const unplanned = energyScope(busCase, scenario, onArrival.sites, scope.stop).flows;
  const billIfBought = ({ chargingKw }: Flows) =>
    formatMoney(dayBill(busCase, scenario, [{ ...unplanned, importKw: chargingKw }]), busCase.currency);
  const peak = ({ chargingKw }: Flows) => formatKw(highest(chargingKw).value);
  return xyFigure({
    name: 'planned-and-on-arrival',
    title: `If all bought, planned charging${where} costs ${billIfBought(flows)}, and charging on arrival ${billIfBought(unplanned)}`,
    note: sentences(
      `They peak at ${peak(flows)} and ${peak(unplanned)}. The baseline is a replay with the same duties and chargers, not a second optimisation.`,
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

/** The paper's Fig. 10. Null where no PV is built. */
export function pvFigure({ busCase, scenario, flows, where }: EnergyScope): Figure | null {
  if (flows.builtPvKw <= 0) return null;
  const kwh = (series: ArrayLike<number>) => energyKwh(series, busCase.stepMinutes);
  const curtailedKw = Float64Array.from(flows.pvAvailableKw, (kw, step) => Math.max(0, kw - flows.pvKw[step]));
  const isCurtailed = kwh(curtailedKw) > TRACE_KWH;
  const pv = { kind: 'area', colour: COLOURS.pv, stacked: true } as const;
  return xyFigure({
    name: 'pv-and-charging',
    title: `PV${where} gives ${formatKwh(kwh(flows.pvKw))}, and the buses take ${formatKwh(kwh(flows.chargingKw))}`,
    note: sentences(
      'PV that the buses do not take at once is stored or exported.',
      isCurtailed && `Another ${formatKwh(kwh(curtailedKw))} is curtailed.`,
    ),
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kW',
        height: 200,
        layers: [
          { ...pv, label: 'PV', opacity: 0.75, y: flows.pvKw },
          ...(isCurtailed ? [{ ...pv, label: 'Curtailed', opacity: 0.25, y: curtailedKw }] : []),
          { kind: 'line', label: 'Charging', colour: COLOURS.charging, width: 1.25, y: flows.chargingKw },
        ],
      },
    ],
  });
}

/** The paper's Figs. 11 and 12. Null where no storage is built. */
export function storageFigure({ busCase, scenario, flows, where }: EnergyScope): Figure | null {
  const { storageKwh, storageInKw, storageOutKw, storedKwh } = flows;
  if (storageKwh <= 0) return null;
  const { stepMinutes, storage } = busCase;
  const [inKwh, outKwh] = [energyKwh(storageInKw, stepMinutes), energyKwh(storageOutKw, stepMinutes)];
  const stored = { colour: COLOURS.storage, y: storedKwh, x: Array.from(storedKwh, (_, step) => step * stepMinutes) };
  const limit = (share: number) => ({ label: 'Its limits', value: share * storageKwh, colour: COLOURS.baseline });
  return xyFigure({
    name: 'storage',
    title:
      inKwh > TRACE_KWH
        ? `Storage${where} is fullest at ${clockTime(highest(storedKwh).index * stepMinutes)}, and gives back ${formatKwh(outKwh)}`
        : `Storage${where} stands idle on this day`,
    note: `Its size is ${formatKwh(storageKwh)}. It takes in ${formatKwh(inKwh)}, and ends the day as it began.`,
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kW',
        caption: 'In (+) and out (−), kW',
        height: 110,
        layers: [
          { kind: 'area', label: 'In', colour: COLOURS.storage, opacity: 0.45, y: storageInKw },
          { kind: 'area', label: 'Out', colour: COLOURS.storage, y: storageOutKw, downward: true },
        ],
      },
      {
        unit: 'kWh',
        caption: 'Stored, kWh',
        height: 90,
        limits: [limit(storage.socMin), limit(storage.socMax)],
        layers: [
          { kind: 'area', label: 'Stored', opacity: 0.12, quiet: true, ...stored },
          { kind: 'line', label: 'Stored', width: 2, ...stored },
        ],
      },
    ],
  });
}
