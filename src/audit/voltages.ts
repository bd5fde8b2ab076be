import { buildFeeder } from '../grid/feeder';
import { nodeVoltages } from '../grid/power-flow';
import type { Case, Grid } from '../model/case';
import { quote } from '../model/input-error';
import { profileAt, stepCount } from '../model/time';
import { exceeds, moment, rounded, TOLERANCE, type Findings } from './findings';
import type { ScenarioDay } from './site-days';

export interface VoltagePoint {
  /** 0 where the feeder cannot carry the load at all. */
  pu: number;
  node: string;
  /** The day type, in a year. */
  day?: string;
  scenario: string;
  minute: number;
}

export interface VoltageRange {
  lowest: VoltagePoint;
  highest: VoltagePoint;
}

/** Rules 12 and 13, under the given power flow. */
export function auditVoltages(
  { grid, stepMinutes, scenarios }: Case,
  days: ScenarioDay[],
  model: Grid['model'],
  findings: Findings,
): VoltageRange {
  const feeder = buildFeeder(grid);
  const steps = stepCount(stepMinutes);
  const atRoot = { pu: grid.rootVoltage, node: grid.root, scenario: scenarios[0].name, minute: 0 };
  const range = { lowest: atRoot, highest: atRoot };
  const drawnKw = new Float64Array(grid.nodes.length);

  for (const { scenario, sites } of days) {
    const siteNodes = sites.map(({ site }) => feeder.nodeIndex.get(site.node) ?? 0);
    for (let step = 0; step < steps; step++) {
      const load = profileAt(scenario.load, step, steps);
      const isAsBefore =
        step > 0 &&
        load === profileAt(scenario.load, step - 1, steps) &&
        sites.every(
          ({ importKw, exportKw }) => importKw[step] === importKw[step - 1] && exportKw[step] === exportKw[step - 1],
        );
      if (isAsBefore) continue;

      drawnKw.fill(0);
      sites.forEach((day, index) => (drawnKw[siteNodes[index]] += day.importKw[step] - day.exportKw[step]));
      const voltages = nodeVoltages(feeder, load, drawnKw, model);
      let [low, high] = [0, 0];
      for (let node = 1; node < voltages.length; node++) {
        if (voltages[node] < voltages[low]) low = node;
        if (voltages[node] > voltages[high]) high = node;
      }
      const collapses = voltages.includes(NaN);
      const minute = step * stepMinutes;
      const pointAt = (node: number) => ({
        pu: collapses ? 0 : voltages[node],
        node: grid.nodes[node].id,
        ...(findings.day !== undefined && { day: findings.day }),
        scenario: scenario.name,
        minute,
      });
      if (collapses || voltages[low] < range.lowest.pu) range.lowest = pointAt(low);
      if (voltages[high] > range.highest.pu) range.highest = pointAt(high);

      const blame = (what: string) =>
        findings.add('voltage', `In ${quote(scenario.name)} at ${moment(minute)} ${what}.`);
      const level = (node: number) => `node ${quote(grid.nodes[node].id)} is at ${rounded(voltages[node], 5)} pu`;
      if (collapses) blame('the feeder cannot carry the load at any voltage');
      else if (exceeds(grid.vMin, voltages[low], TOLERANCE.pu)) blame(`${level(low)}, below ${grid.vMin}`);
      else if (exceeds(voltages[high], grid.vMax, TOLERANCE.pu)) blame(`${level(high)}, above ${grid.vMax}`);
    }
  }
  return range;
}
