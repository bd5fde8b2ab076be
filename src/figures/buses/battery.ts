import { chargeCurve, chargingKw, gainKwh, type Duty } from '../../analysis/duties';
import { lowest, total } from '../../analysis/series';
import type { BusType } from '../../model/bus-types';
import type { Case } from '../../model/case';
import { clockSpans, DAY_MINUTES } from '../../model/time';
import { clockTime, formatCount, formatKwh, formatPercent, formatShare } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import { xyFigure, type Panel } from '../kit/xy-figure';
import { busName, busNumber, capitalised, dayNote, selectedId, type Selected } from '../names';
import { activityTable, chargeLimits } from './duty-gantt';

/** More lines than this behind the chosen bus would hide it. */
const MOST_OTHERS = 20;

const asLayer = (corners: number[][]) => ({ x: corners.map(([x]) => x), y: corners.map(([, y]) => y) });

function batteryLimits(type: BusType): Panel['limits'] {
  const label = `Limits, ${chargeLimits(type).join(' and ')}`;
  return [type.floorKwh, type.ceilingKwh].map((value) => ({ label, value, colour: COLOURS.baseline }));
}

/** The charts here are of these alone. */
export const batteryDuties = (duties: readonly Duty[]) => duties.filter(({ type }) => !type.isFuel);

/** The selected bus, or else the one that runs lowest. */
export function busInFocus(duties: readonly Duty[], selected: Selected): Duty {
  const chosen = duties.find((duty) => duty.id === selectedId(selected, 'bus'));
  return chosen ?? duties[lowest(duties.map((duty) => duty.lowestKwh / duty.type.batteryKwh)).index];
}

/** The paper's Fig. 7. */
export function batteryFigure(busCase: Case, duties: readonly Duty[], duty: Duty): Figure {
  const { batteryKwh } = duty.type;
  const sessions = duty.legs.filter((leg) => leg.kind === 'charge');
  const power = sessions
    .flatMap((leg) => clockSpans(leg.start, leg.end).map(([from, to]) => ({ from, to, kw: chargingKw(leg) })))
    .sort((a, b) => a.from - b.from)
    .flatMap(({ from, to, kw }) => [
      [from, 0],
      [from, kw],
      [to, kw],
      [to, 0],
    ]);
  const alike = duties.filter((other) => other !== duty && other.type === duty.type);
  const others = (alike.length >= MOST_OTHERS ? [] : alike).map((other): Layer => ({
    kind: 'line',
    label: busName(other.id),
    colour: COLOURS.baseline,
    ...asLayer(chargeCurve(other)),
    width: 1,
    opacity: 0.28,
    quiet: true,
  }));
  const lowPoint = duty.legs[lowest(duty.legs.map((leg) => leg.kwhAfter)).index];
  return xyFigure({
    name: 'bus-charge',
    title: `${busName(duty.id)} is lowest at ${clockTime(lowPoint.end)}, with ${formatPercent(duty.lowestKwh / batteryKwh, 0)} left`,
    context: dayNote(busCase),
    note:
      `It takes ${formatKwh(total(sessions, gainKwh))} in ${formatCount(sessions.length, 'session')}, ` +
      `${formatKwh(duty.onTheWayKwh)} of that between trips.${others.length ? ` The faint lines are the other buses${alike.length + 1 < duties.length ? ' of its type' : ''}.` : ''}`,
    x: { kind: 'clock' },
    panels: [
      {
        unit: 'kWh',
        caption: 'In the battery, kWh',
        height: 150,
        include: [0, batteryKwh],
        limits: batteryLimits(duty.type),
        format: (kwh) => `${formatKwh(kwh)}, ${formatPercent(kwh / batteryKwh, 0)}`,
        layers: [
          ...others,
          { kind: 'line', label: busName(duty.id), colour: COLOURS.bus, width: 2.5, ...asLayer(chargeCurve(duty)) },
        ],
      },
      {
        unit: 'kW',
        caption: 'Charging, kW',
        height: 56,
        layers: [
          {
            kind: 'area',
            label: 'Charging',
            colour: COLOURS.charging,
            ...asLayer([[0, 0], ...power, [DAY_MINUTES, 0]]),
          },
        ],
      },
    ],
    table: () => activityTable(busCase, [duty]),
  });
}

/** The paper's Fig. 8. */
export function depotFigure(busCase: Case, duties: readonly Duty[], selected?: Selected): Figure {
  const overnightKwh = total(duties, (duty) => duty.overnightKwh);
  const allKwh = overnightKwh + total(duties, (duty) => duty.onTheWayKwh);
  const types = [...new Set(duties.map((duty) => duty.type))];
  const bars = { kind: 'bars', stacked: true } as const;
  return xyFigure({
    name: 'depot-charge',
    title: allKwh
      ? `${capitalised(formatShare(overnightKwh / allKwh))} of the energy, ${formatKwh(overnightKwh)}, is taken after the last trip`
      : 'The buses use no energy',
    note: 'What each bus has left on reaching its depot, and what it takes there to be full by morning.',
    context: dayNote(busCase),
    x: {
      kind: 'band',
      label: 'Bus',
      names: duties.map((duty) => busNumber(duty.id)),
      selections: duties.map(({ id }) => ({ kind: 'bus', id })),
      selected: duties.findIndex((duty) => duty.id === selectedId(selected, 'bus')),
    },
    panels: [
      {
        unit: 'kWh',
        height: 224,
        limits: types.length === 1 ? batteryLimits(types[0]) : [],
        include: [0, ...types.map((type) => type.batteryKwh)],
        layers: [
          { ...bars, label: 'Left on return', colour: COLOURS.bus, y: duties.map((duty) => duty.kwhOnReturn) },
          {
            ...bars,
            label: 'Taken at the depot',
            colour: COLOURS.charging,
            y: duties.map((duty) => duty.overnightKwh),
          },
        ],
      },
    ],
  });
}
