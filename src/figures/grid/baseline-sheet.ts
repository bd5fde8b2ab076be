import { BASELINES } from '../../analysis/baselines';
import { dayBill } from '../../analysis/energy';
import { combineFlows, type SiteFlows } from '../../analysis/flows';
import type { GridStudy } from '../../analysis/grid-study';
import { lineLoads, minutesOverloaded } from '../../analysis/line-loads';
import { connectionsPerDay, peakChargePerDay } from '../../analysis/peaks';
import { energyKwh, highest } from '../../analysis/series';
import { isOutside, type VoltageDay } from '../../analysis/voltages';
import { costLabel } from '../../model/cost-items';
import { formatCount, formatDuration, formatKw, formatKwh, formatMoney } from '../format';
import type { Row, Sheet } from '../kit/sheet';
import { feederNote, scenarioNote, sentences } from '../names';
import { describeVoltage, MODEL_NAMES } from './voltage-scale';

/** The plan beside its three baselines. */
export function baselineSheet(study: GridStudy): Sheet {
  const { busCase, scenario, model } = study;
  const baselines = Object.values(study.baselines);
  const { grid, currency, stepMinutes } = busCase;

  const formatMinutes = (minutes: number) => (minutes ? formatDuration(minutes) : 'never');
  const money = (sum: number) => formatMoney(sum, currency);
  const paysForPeaks = Boolean(busCase.peakPerKwMonth || busCase.gridConnection);
  const hasRatings = grid.lines.some((line) => line.maxKva !== undefined);

  function row(label: string, description: string, sites: SiteFlows[], day: VoltageDay, shortBuses: number): Row {
    const { importKw } = combineFlows(busCase, sites);
    const lowestPu = day.collapsedMinutes ? NaN : day.lowest.pu;
    const supply = [energyKwh(importKw, stepMinutes), highest(importKw).value, dayBill(busCase, scenario, sites)];
    const checks = [isOutside(lowestPu, grid), day.minutesOutside > 0, shortBuses > 0];
    const cells = [label, description, lowestPu, day.minutesOutside, shortBuses, ...supply];
    const broken = checks.flatMap((isBroken, index) => (isBroken ? [index + 2] : []));
    if (paysForPeaks) cells.push(peakChargePerDay(busCase, sites) + connectionsPerDay(busCase, sites));
    if (hasRatings) {
      const minutes = minutesOverloaded(busCase, lineLoads(busCase, scenario, sites));
      if (minutes) broken.push(cells.length);
      cells.push(minutes);
    }
    return { cells, broken };
  }

  const breaking = baselines.filter(({ day }) => day.minutesOutside).length;
  const others = breaking
    ? `${breaking < baselines.length ? breaking : 'all'} of its ${baselines.length} baselines ${breaking > 1 ? 'break' : 'breaks'} them`
    : 'no baseline breaks them';
  const context = scenarioNote(busCase, scenario);
  const subject = context ? 'On this day the plan' : 'The plan';
  return {
    name: 'baselines',
    title:
      study.ac.minutesOutside && !study[model].minutesOutside
        ? `${subject} breaks the voltage limits once losses are counted`
        : `${subject} ${study[model].minutesOutside ? 'breaks' : 'keeps'} the voltage limits, and ${others}`,
    note: sentences(
      feederNote(busCase),
      `Each baseline is a replay, not a second optimisation. Voltages are by ${MODEL_NAMES[model]}. The bill leaves out what PV and storage cost to build.`,
      paysForPeaks && context && 'Peaks are priced as if every day were this one.',
    ),
    context,
    columns: [
      { label: 'Day' },
      { label: 'Meaning', under: true },
      { label: 'Lowest voltage', unit: 'pu', format: (pu) => describeVoltage(pu, grid) },
      { label: 'Outside limits', unit: 'min', format: formatMinutes },
      {
        label: 'Short of charge',
        unit: 'buses',
        format: (buses) => (buses ? formatCount(buses, 'bus', 'buses') : 'none'),
      },
      { label: 'Bought', unit: 'kWh', format: formatKwh },
      { label: 'Peak bought', unit: 'kW', format: formatKw },
      { label: 'Bill', unit: currency, format: money },
      ...(paysForPeaks ? [{ label: costLabel('peak', busCase), unit: currency, format: money }] : []),
      ...(hasRatings ? [{ label: 'A line overloaded', unit: 'min', format: formatMinutes }] : []),
    ],
    rows: [
      row('The plan', '', study.sites, study[model], 0),
      ...baselines.map(({ id, label, sites, day, shortBuses }) =>
        row(label, BASELINES[id].description, sites, day, shortBuses),
      ),
    ],
  };
}
