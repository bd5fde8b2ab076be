import type { Case } from '../model/case';
import { costLabel, type CostItem } from '../model/cost-items';
import { COLOURS } from './kit/colours';

const COST_COLOURS: Record<CostItem, string> = {
  buses: COLOURS.bus,
  chargers: COLOURS.charging,
  pv: COLOURS.pv,
  storage: COLOURS.storage,
  electricity: COLOURS.gridPower,
  deadhead: COLOURS.deadhead,
  running: COLOURS.running,
  drivers: COLOURS.drivers,
  peak: COLOURS.peak,
  carbon: COLOURS.fuel,
};

/** Each item of the cost has one name and one colour, wherever it is shown for these cases. */
export const costLook = (item: CostItem, ...cases: Case[]) => ({
  label: costLabel(item, ...cases),
  colour: COST_COLOURS[item],
});
