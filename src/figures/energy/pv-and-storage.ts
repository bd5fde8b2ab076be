import { blockMeans, energyKwh, highest, type Series } from '../../analysis/series';
import { pinAt } from '../../model/pins';
import { clockTime, formatKwh } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure } from '../kit/xy-figure';
import { scenarioNote } from '../names';
import { TRACE_KWH, type EnergyScope } from './power';

/** Short steps make a line that hides all behind it, so they are drawn faint, under their hourly mean. */
function chargingLayers(y: Series, stepMinutes: number): Layer[] {
  const charging = { label: 'Charging', colour: COLOURS.charging, y };
  if (stepMinutes >= 30 || 60 % stepMinutes) return [{ kind: 'line', width: 2, ...charging }];
  return [
    { kind: 'area', opacity: 0.22, ...charging },
    { kind: 'line', width: 2, ...charging, label: 'Charging, hourly mean', y: blockMeans(y, 60 / stepMinutes) },
  ];
}

/** It gives no advice on prices: where there is nothing to gain, even a price of 0 builds none. */
export function whyNotBuilt(thing: 'PV' | 'storage', { busCase, stop }: EnergyScope): string {
  const [most, size] = thing === 'PV' ? (['pvMaxKw', 'pvKw'] as const) : (['storageMaxKwh', 'storageKwh'] as const);
  const roomy = busCase.sites.filter((site) => (stop ?? site.stop) === site.stop && site[most] > 0);
  if (!roomy.length) return 'The case allows none.';
  if (roomy.every((site) => pinAt(busCase, site.stop)?.[size] !== undefined)) return 'It is pinned at zero.';
  return 'The best plan found does without it. To see what some would cost, pin it under “What to build”.';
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
    note: isCurtailed ? `Another ${formatKwh(kwh(curtailedKw))} is curtailed.` : undefined,
    context: scenarioNote(busCase, scenario),
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kW',
        height: 200,
        layers: [
          { ...pv, label: 'PV', opacity: 0.6, y: flows.pvKw },
          ...(isCurtailed ? [{ ...pv, label: 'Curtailed', opacity: 0.25, y: curtailedKw }] : []),
          ...chargingLayers(flows.chargingKw, busCase.stepMinutes),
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
