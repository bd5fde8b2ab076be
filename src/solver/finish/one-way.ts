import { least } from 'd3-array';
import type { FlowColumns } from '../formulation/site-power';
import type { DayModel } from '../models/day-model';
import { FINE_STEPS } from '../params';

function setDirection({ model }: DayModel, { chargeKw, dischargeKw }: FlowColumns, charges: boolean): void {
  model.setBounds([chargeKw, dischargeKw], [0, 0], charges ? [Infinity, 0] : [0, Infinity]);
}

/**
 * Eqs. 52 and 53 where steps are long and each choice matters: tries both ways for one step after another, and then
 * turns single steps and neighbouring pairs round while that pays.
 */
export function chooseDirections(day: DayModel, start: Float64Array): Float64Array {
  const { sites } = day.dispatch;
  const ways = new Map<FlowColumns, boolean>();
  let values = start;
  const costWith = (changes: [FlowColumns, boolean][]) => {
    for (const [flow, charges] of changes) setDirection(day, flow, charges);
    values = day.solve().colValue;
    return day.model.cost;
  };
  const slices = new Map(sites.flatMap(({ flows }) => flows.map((flow, slice) => [flow, slice])));
  const earliest = () => least(day.bothWays(values), (flow) => slices.get(flow) ?? 0);
  for (let flow = earliest(); flow && ways.size < FINE_STEPS.maxDirectionChoices; flow = earliest()) {
    const charges = costWith([[flow, false]]) >= costWith([[flow, true]]);
    if (!charges) costWith([[flow, false]]);
    ways.set(flow, charges);
  }

  let cost = day.model.cost;
  for (const [flow, charges] of ways) {
    const next = sites.find(({ flows }) => flows.includes(flow))?.flows[(slices.get(flow) ?? 0) + 1];
    const turned: [FlowColumns, boolean] = [flow, !charges];
    const moves =
      next && ways.get(next) === !charges ? [[turned], [turned, [next, charges] as typeof turned]] : [[turned]];
    for (const move of moves) {
      const newCost = costWith(move);
      if (newCost < cost - 1e-6 && !day.bothWays(values).length) {
        cost = newCost;
        for (const [each, way] of move) ways.set(each, way);
        break;
      }
      for (const [each, way] of move) setDirection(day, each, !way);
    }
  }
  return day.solve().colValue;
}

/** Eqs. 52 and 53 by rounding: where storage goes both ways, closes the lesser and solves again. */
export function roundToOneWay(day: DayModel, start: Float64Array): Float64Array {
  for (let values = start; ; values = day.solve().colValue) {
    const both = day.bothWays(values);
    if (!both.length) return values;
    const margin = ({ chargeKw, dischargeKw }: FlowColumns) => Math.abs(values[chargeKw] - values[dischargeKw]);
    // The clearest cases go first, so that the others can adapt to them.
    const closed = both
      .sort((a, b) => margin(b) - margin(a))
      .slice(0, Math.ceil(both.length / 3))
      .map(({ chargeKw, dischargeKw }) => (values[chargeKw] < values[dischargeKw] ? chargeKw : dischargeKw))
      .sort((a, b) => a - b);
    const zeros = closed.map(() => 0);
    day.model.setBounds(closed, zeros, zeros);
  }
}
