import { buildFeeder } from '../grid/feeder';
import { nodeVoltages } from '../grid/power-flow';
import type { Case, Grid } from '../model/case';
import type { Plan, Solved } from '../model/plan';
import { stepCount } from '../model/time';
import { lowest } from './series';
import { TIE_PU } from './voltages';
import { solvedDays } from './year';

export interface LowestVoltage {
  /** NaN where the AC power flow has no solution: the feeder collapses. */
  pu: number;
  /** A node id. Under collapse, the node that the linear model finds lowest. */
  node: string;
  minute: number;
  /** An index into the case's day types: 0 where it has no `days`. */
  day: number;
  /** An index into that day type's own scenarios. */
  scenario: number;
}

/** The plan's lowest voltage over all day types and their scenarios. */
export function lowestVoltage(busCase: Case, plan: Plan, model: Grid['model'] = busCase.grid.model): LowestVoltage {
  const none = { pu: Infinity, node: busCase.grid.root, minute: 0, day: 0, scenario: 0 };
  return solvedDays({ busCase, plan }).reduce((record, solved, day) => lowerOnDay(record, solved, day, model), none);
}

/**
 * The record after one more day type. More load never lifts a voltage, so a stretch of the day is passed over when even
 * each site's highest draw in it would set no record. That keeps hundreds of scenarios quick.
 */
function lowerOnDay(record: LowestVoltage, { busCase, plan }: Solved, day: number, model: Grid['model']) {
  const { grid, stepMinutes } = busCase;
  const feeder = buildFeeder(grid);
  const steps = stepCount(stepMinutes);
  const nodeOfStop = new Map(busCase.sites.map((site) => [site.stop, feeder.nodeIndex.get(site.node) ?? 0]));
  const dispatchOf = new Map(plan.dispatch.map((dispatch) => [dispatch.scenario, dispatch.sites]));
  const extraKw = new Float64Array(grid.nodes.length);

  busCase.scenarios.forEach(({ name, load }, scenario) => {
    const drawing = (dispatchOf.get(name) ?? []).filter((site) => site.importKw ?? site.exportKw);

    function search(factor: number, from: number, to: number): void {
      if (Number.isNaN(record.pu)) return;
      extraKw.fill(0);
      for (const { stop, importKw, exportKw } of drawing) {
        let mostKw = -Infinity;
        for (let step = from; step < to; step++)
          mostKw = Math.max(mostKw, (importKw?.[step] ?? 0) - (exportKw?.[step] ?? 0));
        extraKw[nodeOfStop.get(stop) ?? 0] += mostKw;
      }
      const worst = lowest(nodeVoltages(feeder, factor, extraKw, model));
      if (worst.value > record.pu - TIE_PU) return;
      if (to - from > 1) {
        const middle = Math.floor((from + to) / 2);
        search(factor, from, middle);
        search(factor, middle, to);
        return;
      }
      const pu = worst.value;
      const { index } = Number.isNaN(pu) ? lowest(nodeVoltages(feeder, factor, extraKw, 'linear')) : worst;
      record = { pu, node: grid.nodes[index].id, minute: from * stepMinutes, day, scenario };
    }
    // A stretch never spans two periods of the load profile, so one power flow bounds it.
    const stepsEach = steps / load.length;
    load.forEach((factor, period) => search(factor, period * stepsEach, (period + 1) * stepsEach));
  });
  return record;
}
