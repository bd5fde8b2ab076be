import { costOf } from '../../model/cost-items';
import { planVoltages } from '../../analysis/grid-study';
import { highest, total } from '../../analysis/series';
import { finish } from '../../analysis/voltages';
import { feederDiagram } from '../grid/feeder-diagram';
import type { Case } from '../../model/case';
import type { Plan } from '../../model/plan';
import type { Figure } from '../kit/figure';
import type { Selected } from '../names';
import { clockTime, formatKw, formatNumber, formatPu, formatQuantity } from '../format';

const NOTHING_BUILT: Plan = {
  format: 'busbar-plan',
  version: 1,
  chargers: [],
  sites: [],
  buses: [],
  dispatch: [],
  cost: costOf({}),
  lowerBound: null,
};

/** The feeder with no buses on it, under AC, when other demand is at its highest. */
export function feederPreview(busCase: Case, selected?: Selected): { figure: Figure; minute: number } {
  const { grid, scenarios } = busCase;
  const busiest = highest(scenarios.map(({ load }) => highest(load).value)).index;
  const voltages = finish(planVoltages(busCase, NOTHING_BUILT, busiest));
  const { pu, node, minute } = voltages.ac.lowest;
  const diagram = feederDiagram(voltages, voltages.ac, selected);
  const lowest = `With no buses, node ${grid.nodes[node].id} is lowest: ${formatPu(pu, grid.vMin)} at ${clockTime(minute)}`;
  const note = 'A node’s shade is its AC voltage at that time. The letters are the charging sites.';
  return {
    figure: { ...diagram, title: Number.isNaN(pu) ? diagram.title : lowest, note },
    minute,
  };
}

export function feederFacts({ grid }: Case): [string, string][] {
  return [
    ['Nodes', formatNumber(grid.nodes.length)],
    ['Voltage', formatQuantity(grid.baseKv, 'kV', Number.isInteger(grid.baseKv) ? 0 : 2)],
    ['Other demand', formatKw(total(grid.nodes, ({ kw }) => kw))],
    ['Voltage limit', formatPu(grid.vMin)],
  ];
}
