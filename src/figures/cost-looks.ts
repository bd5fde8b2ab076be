import type { CostItem } from '../model/cost-items';
import { COLOURS } from './kit/colours';

/** Each item of the cost has one name and one colour, wherever it is shown. */
export const COST_LOOKS: Record<CostItem, { label: string; colour: string }> = {
  buses: { label: 'Buses', colour: COLOURS.bus },
  chargers: { label: 'Chargers', colour: COLOURS.charging },
  pv: { label: 'PV', colour: COLOURS.pv },
  storage: { label: 'Storage', colour: COLOURS.storage },
  electricity: { label: 'Electricity', colour: COLOURS.gridPower },
  deadhead: { label: 'Deadheads', colour: COLOURS.deadhead },
  running: { label: 'Upkeep and fuel', colour: COLOURS.running },
  drivers: { label: 'Drivers', colour: COLOURS.drivers },
  peak: { label: 'Peak charge', colour: COLOURS.peak },
  carbon: { label: 'Carbon', colour: COLOURS.fuel },
};
