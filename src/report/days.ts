import { replayDuties } from '../analysis/duties';
import { lowestVoltage } from '../analysis/lowest-voltage';
import { lowest, total } from '../analysis/series';
import type { SolvedDay } from '../analysis/year';
import { formatCount, formatKm, formatKwh, formatNumber, formatPercent } from '../figures/format';
import { failsUnderAc } from '../figures/grid/ac-verdict';
import { describeVoltage } from '../figures/grid/voltage-scale';
import type { Row, Sheet } from '../figures/kit/sheet';
import { feederNote, sentences } from '../figures/names';
import { DEFAULT_CELSIUS } from '../model/bus-types';
import type { Case } from '../model/case';
import { YEAR_DAYS } from '../model/days';
import { exactly } from './settings';

const MOST_SCENARIOS_NAMED = 4;

function dayRow({ id = '', daysAYear, busCase, plan }: SolvedDay): Row {
  const { celsius = DEFAULT_CELSIUS, scenarios, trips } = busCase;
  const duties = replayDuties(busCase, plan);
  const electric = duties.filter(({ type }) => !type.isFuel);
  const ac = lowestVoltage(busCase, plan, 'ac');
  const names = scenarios.map(({ name }) => name);
  const weather = names.length > MOST_SCENARIOS_NAMED ? formatCount(names.length, 'scenario') : names.join(', ');
  const cells = [
    ...[id, `${exactly(celsius, '°C')}; ${weather}`, daysAYear, trips.length, duties.length],
    total(duties, (duty) => duty.tripKm + duty.deadheadKm),
    total(duties, (duty) => duty.onTheWayKwh + duty.overnightKwh),
    lowest(electric.map((duty) => duty.lowestKwh / duty.type.batteryKwh)).value,
    ac.pu,
  ];
  return { cells, broken: failsUnderAc(ac, busCase) ? [cells.length - 1] : [] };
}

/** Every day type in one row, since the charts show only one. */
export function daySheet(busCase: Case, days: SolvedDay[], charted: SolvedDay): Sheet {
  const idleDays = Number((YEAR_DAYS - total(days, (day) => day.daysAYear)).toFixed(3));
  return {
    name: 'day-types',
    title: `One fleet and one set of chargers serve ${formatCount(days.length, 'day type')}`,
    note: sentences(
      feederNote(busCase),
      'Voltages are by AC power flow.',
      idleDays > 0 && `Nothing runs on the ${exactly(idleDays, idleDays === 1 ? 'day' : 'days')} left over.`,
      `What to build and its costs are the year’s. The charts below show “${charted.id}”.`,
    ),
    columns: [
      { label: 'Day type' },
      { label: 'Weather', under: true },
      { label: 'Days', format: (count) => exactly(count) },
      { label: 'Trips', format: formatNumber },
      { label: 'Buses', format: formatNumber },
      { label: 'Driven', format: formatKm },
      { label: 'Charged', format: formatKwh },
      { label: 'Lowest charge', format: (share) => (Number.isNaN(share) ? '–' : formatPercent(share, 0)) },
      { label: 'Lowest voltage', format: (pu) => describeVoltage(pu, busCase.grid) },
    ],
    rows: days.map(dayRow),
  };
}
