import type { Duty } from '../../analysis/duties';
import type { PlanVoltages } from '../../analysis/grid-study';
import { builtSites } from '../../analysis/investments';
import { lowest } from '../../analysis/series';
import { minuteOfDay } from '../../model/time';
import { busReading } from '../buses/duty-gantt';
import { clockTime, formatCount, formatKw } from '../format';
import { describeVoltage, voltageColour, voltageRow } from '../grid/voltage-scale';
import { COLOURS } from '../kit/colours';
import type { Point, Reading } from '../kit/figure';
import { circle, label, rectangle, type Mark } from '../kit/marks';
import { around, builtRows, distance } from '../site-marks';
import { busesAt, busMarks } from './buses';
import type { TimetableGround } from './ground';
import { READING_PX } from './labels';
import { BADGE_RADIUS, type Spot, type TownScene } from './town';

/** What moves on a map as the day plays. */
export interface MapDay {
  marks(scene: TownScene, minute: number): Mark[];
  readBus(scene: TownScene, point: Point, minute: number): Reading | undefined;
  readStop(scene: TownScene, spot: Spot, minute: number): Reading;
}

const BUS_REACH_PX = 14;
/** The glow of a site that charges at its connection's limit reaches this far beyond its badge. */
const GLOW_PX = 26;

export function mapDay(voltages: PlanVoltages, duties: readonly Duty[], ground: TimetableGround, bus?: string): MapDay {
  const { busCase, plan } = voltages;
  const { grid, stepMinutes } = busCase;
  const sites = new Map(
    builtSites(busCase, plan).map((built, index) => {
      const node = grid.nodes.findIndex(({ id }) => id === built.site.node);
      return [built.site.stop, { built, node, flows: voltages.sites[index] }];
    }),
  );

  function siteAt(stop: string, minute: number) {
    const site = sites.get(stop);
    if (!site) return undefined;
    const { built, node, flows } = site;
    const step = Math.floor(minuteOfDay(minute) / stepMinutes);
    const drawKw = Math.round(flows.importKw[step] - flows.exportKw[step]);
    return { built, drawKw, chargingKw: flows.chargingKw[step], pu: voltages[grid.model].byStep[step][node] };
  }

  function siteMarks({ id, at, badge }: Spot, { slots, detail }: TownScene, minute: number) {
    const [site, slot] = [siteAt(id, minute), slots.get(id)];
    if (!site) return [];
    const { built, chargingKw, pu } = site;
    const glowPx = (detail === 'dots' ? GLOW_PX / 2 : GLOW_PX) * Math.sqrt(chargingKw / (built.site.maxKw || 1));
    const style = { anchor: slot?.anchor, size: READING_PX, halo: true };
    const power = slot && built.chargers.length ? [label(slot.power, formatKw(Math.round(chargingKw)), style)] : [];
    const rim = BADGE_RADIUS + 3.5;
    return {
      under: [
        circle(at, BADGE_RADIUS + glowPx, { fill: COLOURS.charging, opacity: 0.22 }),
        rectangle(around(at, rim), { fill: voltageColour(pu, grid) }, badge?.isDepot ? rim * 0.5 : rim),
      ],
      over: slot ? [...power, label(slot.voltage, describeVoltage(pu, grid), style)] : [],
    };
  }

  return {
    marks(scene, minute) {
      const buses = busesAt(duties, ground, scene, minute);
      const atSites = scene.spots.flatMap((spot) => siteMarks(spot, scene, minute));
      return [
        ...atSites.flatMap(({ under }) => under),
        ...buses
          .filter(({ duty }) => duty.id === bus)
          .map(({ at }) => circle(at, 17, { fill: COLOURS.accent, opacity: 0.4 })),
        ...busMarks(buses, scene),
        ...atSites.flatMap(({ over }) => over),
      ];
    },

    readBus(scene, point, minute) {
      const buses = busesAt(duties, ground, scene, minute).filter(({ isShown }) => isShown);
      const { index, value } = lowest(buses.map(({ at }) => distance(at, point)));
      return value < BUS_REACH_PX ? busReading(busCase, buses[index].duty, minute) : undefined;
    },

    readStop(scene, { id, name }, minute) {
      const here = busesAt(duties, ground, scene, minute).filter(({ waitsAt }) => waitsAt === id);
      const charging = here.filter(({ look }) => look === 'charging').length;
      const buses = formatCount(here.length, 'bus', 'buses') + (charging ? `, ${charging} charging` : '');
      const site = siteAt(id, minute);
      const rows = site && [
        ...builtRows(site.built),
        { label: 'Buses take', value: formatKw(Math.round(site.chargingKw)) },
        { label: site.drawKw < 0 ? 'To the grid' : 'From the grid', value: formatKw(Math.abs(site.drawKw)) },
        voltageRow(`Voltage at node ${site.built.site.node}`, site.pu, grid),
      ];
      return { heading: `${name} at ${clockTime(minute)}`, rows: [{ label: 'Here', value: buses }, ...(rows ?? [])] };
    },
  };
}
