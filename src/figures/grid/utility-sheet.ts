import type { Connection } from '../../analysis/connections';
import { stopNamer } from '../../analysis/investments';
import { DEFAULT_METER_MINUTES } from '../../analysis/peaks';
import { highest } from '../../analysis/series';
import { isOutside } from '../../analysis/voltages';
import type { Case } from '../../model/case';
import { clockTime, formatKw, formatQuantity } from '../format';
import type { Sheet } from '../kit/sheet';
import { feederNote, sentences } from '../names';
import { describeVoltage } from './voltage-scale';

const formatMwh = (mwh: number) => formatQuantity(mwh, 'MWh');

/** What the grid's owner needs to know of each site that draws or feeds in. */
export function utilitySheet(busCase: Case, connections: Connection[]): Sheet {
  const { grid, stepMinutes, meterMinutes = DEFAULT_METER_MINUTES, scenarios } = busCase;
  const nameOf = stopNamer(busCase);
  const used = connections.filter(({ importKw, exportKw }) => importKw + exportKw > 0);
  const largest = highest(used.map(({ importKw, exportKw }) => Math.max(importKw, exportKw)));
  const whenOf = ({ kw, minute, dayId, scenario }: Connection['peak']) =>
    kw
      ? [clockTime(minute), dayId, scenarios.length > 1 && scenario !== dayId && scenario].filter(Boolean).join(', ')
      : '';
  const columns = [
    { label: 'Site' },
    { label: 'Node' },
    { label: 'Highest import', unit: 'kW', format: formatKw },
    { label: 'Highest export', unit: 'kW', format: formatKw },
    { label: 'Metered peak', unit: 'kW', format: formatKw },
    { label: 'First reached', under: true },
    { label: 'Bought a year', unit: 'MWh', format: formatMwh },
    { label: 'Exported a year', unit: 'MWh', format: formatMwh },
    { label: 'Lowest voltage', unit: 'pu', format: (pu: number) => describeVoltage(pu, grid) },
  ];
  return {
    name: 'for-the-utility',
    title: used.length
      ? `${nameOf(used[largest.index].stop)} needs the largest connection, ${formatKw(largest.value)}`
      : 'No site draws power or feeds it in',
    note: sentences(
      feederNote(busCase),
      `Import and export are the highest means over ${stepMinutes} min, and the metered peak over ${Math.max(stepMinutes, meterMinutes)} min, on any day.`,
      'Energy is the expected amount, and the voltage is that of the site’s node by AC power flow.',
    ),
    columns,
    rows: used.map(({ stop, node, importKw, exportKw, peak, boughtKwhAYear, exportedKwhAYear, lowestPu }) => ({
      cells: [
        ...[nameOf(stop), node, importKw, exportKw, peak.kw, whenOf(peak)],
        ...[boughtKwhAYear / 1000, exportedKwhAYear / 1000, lowestPu],
      ],
      broken: isOutside(lowestPu, grid) ? [columns.length - 1] : [],
    })),
  };
}
