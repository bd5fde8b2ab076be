import { stopNamer } from '../../analysis/investments';
import { addSeries, highest } from '../../analysis/series';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import type { Layer } from '../kit/layers';
import type { Sheet } from '../kit/sheet';
import { xyFigure } from '../kit/xy-figure';
import type { Case } from '../../model/case';
import { DAY_MINUTES } from '../../model/time';
import type { Round } from '../../insight/decomposition';
import { clockTime, formatChange, formatKw, formatKwh } from '../format';
import { dayName } from '../names';
import { unitText } from '../units';
import { exactMoney, failsGrid, gapOf, type Moment } from './rounds';

/** `all` fixes the axes, so that they stand still while the run plays. */
export function boundsFigure(busCase: Case, all: Round[], { rounds, round, isAnswered }: Moment): Figure {
  const money = exactMoney(busCase);
  const answered = isAnswered ? rounds : rounds.slice(0, -1);
  const series = (shown: Round[], read: (round: Round) => number) => ({
    x: shown.map(({ iteration }) => iteration),
    y: shown.map(read),
  });
  const floor = { ...series(rounds, (each) => each.masterCost), label: "Master's floor", colour: COLOURS.gridPower };
  const best = { ...series(answered, (each) => each.bestCost), label: 'Best so far', colour: COLOURS.charging };
  const unfined = all.filter(({ excessKwh }) => !excessKwh.some(failsGrid));
  const low = all[0].masterCost;
  const high = Math.max(...all.map((each) => each.masterCost), ...unfined.map((each) => each.trueCost));
  // An axis of a few cents would show only the solver's rounding.
  const margin = high - low < 0.05 ? 1 : 0.08 * (high - low);
  const last = answered.at(-1);
  return xyFigure({
    name: 'benders-bounds',
    title: last
      ? `The bounds are ${money(gapOf({ ...last, masterCost: round.masterCost }))} apart in round ${round.iteration}`
      : `The first floor is ${money(round.masterCost)} a day`,
    note: `The best cost for these duties and chargers lies in the shaded band.${unfined.length < all.length ? ' Proposals that are fined may lie above the chart.' : ''}`,
    x: { kind: 'number', label: 'Round', whole: true, domain: [0.6, Math.max(2, all.length) + 0.4] },
    panels: [
      {
        unit: `${unitText('money', busCase.currency)} a day`,
        domain: [low - margin, high + margin],
        height: 180,
        format: money,
        layers: [
          {
            ...best,
            kind: 'area',
            base: floor.y.slice(0, answered.length),
            colour: COLOURS.accent,
            opacity: 0.1,
            quiet: true,
          },
          { ...best, kind: 'line', width: 2.25 },
          { ...floor, kind: 'line', width: 2.25 },
          { ...floor, kind: 'dots', quiet: true },
          {
            ...series(answered, (each) => each.trueCost),
            kind: 'dots',
            label: "Proposal's true cost",
            colour: COLOURS.ink,
          },
        ],
      },
    ],
  });
}

export function chargingFigure(all: Round[], { rounds, round }: Moment, day = 0, dayId?: string): Figure {
  const periods = round.loadKw[day][0].length;
  const when = dayId === undefined ? '' : ` on ${dayName(dayId)}`;
  const totalKw = ({ loadKw }: Round) => addSeries(loadKw[day], periods);
  const peak = highest(totalKw(round));
  const before = rounds.at(-2);
  const layers: Layer[] = [
    { kind: 'area', label: 'This round', colour: COLOURS.charging, opacity: 0.55, y: totalKw(round) },
  ];
  if (before)
    layers.push({
      kind: 'line',
      label: 'The round before',
      colour: COLOURS.ink,
      dashed: true,
      width: 1.25,
      y: totalKw(before),
    });
  return xyFigure({
    name: 'proposed-charging',
    title:
      peak.value < 0.005
        ? `The master proposes no charging${when}`
        : `The proposed charging${when} peaks at ${formatKw(peak.value)}, from ${clockTime((peak.index * DAY_MINUTES) / periods)}`,
    note: 'All sites together. One schedule must serve every scenario.',
    x: { kind: 'clock' },
    panels: [{ unit: 'kW', height: 180, include: [0, ...all.map((each) => highest(totalKw(each)).value)], layers }],
  });
}

/** Undefined if no round builds anything. */
export function sizesSheet(busCase: Case, all: Round[], { rounds, round }: Moment): Sheet | undefined {
  const nameOf = stopNamer(busCase);
  const before = rounds.at(-2) ?? round;
  const change = (size: 'pvKw' | 'storageKwh', site: number, format: (value: number) => string) =>
    formatChange(round[size][site] - before[size][site], format);
  const rows = busCase.sites.flatMap(({ stop }, site) => {
    if (!all.some(({ pvKw, storageKwh }) => pvKw[site] + storageKwh[site] >= 0.01)) return [];
    const pv = [round.pvKw[site], change('pvKw', site, formatKw)];
    return [{ cells: [nameOf(stop), ...pv, round.storageKwh[site], change('storageKwh', site, formatKwh)] }];
  });
  if (!rows.length) return undefined;
  return {
    name: 'proposed-sizes',
    title: `What the master would build in round ${round.iteration}`,
    note: 'Under each size is its change from the round before.',
    columns: [
      { label: 'Site' },
      { label: 'PV', unit: 'kW', format: formatKw },
      { label: 'Change in PV', under: true },
      { label: 'Storage', unit: 'kWh', format: formatKwh },
      { label: 'Change in storage', under: true },
    ],
    rows,
  };
}
