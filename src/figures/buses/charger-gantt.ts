import { chargingKw, gainKwh, type Duty } from '../../analysis/duties';
import { stopNamer } from '../../analysis/investments';
import { groupBy } from '../../model/group-by';
import { highest, total } from '../../analysis/series';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import { clockSpans, minuteOfDay } from '../../model/time';
import { clockTime, formatCount, formatDuration, formatKw, formatKwh } from '../format';
import { COLOURS } from '../kit/colours';
import type { Figure } from '../kit/figure';
import { drawGantt, type GanttSpec } from '../kit/gantt';
import { path, across } from '../kit/marks';
import { busName, busNumber, dayNote, isSiteSelected, selectedId, sentences, type Selected } from '../names';
import { legTimes } from './duty-gantt';

const ROW_HEIGHT = 36;
const FULL_POWER_PX = 26;

export function chargerGantt(busCase: Case, plan: Plan, duties: readonly Duty[], selected?: Selected): Figure {
  const nameOf = stopNamer(busCase);
  const sessionsOn = groupBy(
    duties.flatMap((duty) => duty.legs.filter((leg) => leg.kind === 'charge').map((leg) => ({ bus: duty.id, leg }))),
    (session) => session.leg.charger,
  );
  const rows = busCase.sites.flatMap((site) =>
    plan.chargers
      .filter((charger) => charger.site === site.stop)
      .map(({ id, type }) => {
        const sessions = (sessionsOn.get(id) ?? []).sort((a, b) => minuteOfDay(a.leg.start) - minuteOfDay(b.leg.start));
        const kw = busCase.chargerTypes.find((offered) => offered.id === type)?.kw ?? 0;
        return { id, site, kw, sessions, busyMinutes: total(sessions, ({ leg }) => leg.end - leg.start) };
      }),
  );
  const chosenBus = duties.find((duty) => duty.id === selectedId(selected, 'bus'))?.id;

  const spec: GanttSpec = {
    names: rows.map(({ site }) => nameOf(site.stop)),
    smallPrint: rows.map(({ kw }) => formatKw(kw)),
    rowHeight: ROW_HEIGHT,
    mostRows: 12,
    isSelected: (row) => isSiteSelected(rows[row].site, selected),
    underlay: (_, box) => [path(across(box, box.bottom - 3.5), { stroke: COLOURS.gridLine })],
    bars: (row) =>
      rows[row].sessions.flatMap(({ bus, leg }) => {
        const height = Math.max(2, (FULL_POWER_PX * chargingKw(leg)) / rows[row].kw);
        const style = { colour: COLOURS.charging, top: ROW_HEIGHT - 4 - height, height };
        const [text, faint] = [height >= 12 ? busNumber(bus) : undefined, chosenBus !== undefined && bus !== chosenBus];
        return clockSpans(leg.start, leg.end).map(([from, to]) => ({ from, to, text, faint, ...style }));
      }),
    read(row, minute) {
      const { site, kw, sessions, busyMinutes } = rows[row];
      const heading = `${formatKw(kw)} charger at ${nameOf(site.stop)}`;
      const use = { label: 'In use', value: `${formatDuration(busyMinutes)} a day` };
      const session = sessions.find(({ leg }) => minuteOfDay(minute - leg.start) < leg.end - leg.start);
      if (!session)
        return {
          heading,
          rows: [{ label: clockTime(minute), value: 'Free' }, use],
          selection: { kind: 'site', id: site.stop },
        };
      const { bus, leg } = session;
      const taken = { label: 'Takes', value: `${formatKwh(gainKwh(leg))} at ${formatKw(chargingKw(leg))}` };
      const who = { label: busName(bus), value: legTimes(leg), colour: COLOURS.charging };
      return { heading, rows: [who, taken, use], selection: { kind: 'bus', id: bus } };
    },
  };

  const busiest = rows[highest(rows.map((row) => row.busyMinutes)).index];
  const subject = rows.length > 1 ? `The busiest of ${rows.length} chargers` : 'The one charger';
  return {
    name: 'chargers',
    title: busiest
      ? `${subject}, at ${nameOf(busiest.site.stop)}, works ${formatDuration(busiest.busyMinutes)} a day`
      : 'No charger is built',
    context: dayNote(busCase),
    note: sentences(
      `${formatCount(
        total(rows, (row) => row.sessions.length),
        'session',
      )} a day. A bar’s height is the share of the charger’s power in use, and its number is the bus.`,
      chosenBus !== undefined && `${busName(chosenBus)} stands out.`,
    ),
    legend: [{ label: 'Charging', colour: COLOURS.charging, shape: 'box' }],
    table: () => ({
      header: ['Charger', 'Site', 'Charger (kW)', 'Bus', 'Start', 'End', 'Energy (kWh)', 'Power (kW)'],
      rows: rows.flatMap(({ id, site, kw, sessions }) =>
        sessions.map(({ bus, leg }) => [
          id,
          nameOf(site.stop),
          kw,
          bus,
          clockTime(leg.start),
          clockTime(leg.end),
          gainKwh(leg),
          chargingKw(leg),
        ]),
      ),
    }),
    draw: (viewport) => drawGantt(spec, viewport),
  };
}
