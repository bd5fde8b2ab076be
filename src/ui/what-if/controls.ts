import { COLOURS } from '../styles/colours';
import type { Slider } from '../../model/what-if/slider';
import { SLIDERS as sliders } from '../../model/what-if/sliders';
import { SWITCHES as switches, type Toggle } from './switches';

export type Control = Slider | Toggle;

export interface ControlGroup {
  title: string;
  colour: string;
  controls: Control[];
}

/** The what-if panel, from top to bottom. */
export const CONTROL_GROUPS: ControlGroup[] = [
  {
    title: 'Buses',
    colour: COLOURS.bus,
    controls: [
      sliders.battery,
      sliders.temperature,
      sliders.electricBuses,
      sliders.consumption,
      sliders.lowestCharge,
      sliders.highestCharge,
      sliders.layover,
    ],
  },
  {
    title: 'Chargers',
    colour: COLOURS.charging,
    controls: [switches.onTheWay, switches.middayDepot, sliders.busesPerCharger, sliders.chargingLimit],
  },
  {
    title: 'Sun and storage',
    colour: COLOURS.pv,
    controls: [sliders.sun, switches.pv, switches.storage, switches.storageFromGrid],
  },
  {
    title: 'Prices',
    colour: COLOURS.baseline,
    controls: [
      sliders.powerPrice,
      sliders.peakCharge,
      sliders.gridFee,
      sliders.feedIn,
      sliders.dieselPrice,
      sliders.carbonPrice,
      sliders.driverPay,
      sliders.busPrice,
      sliders.batteryPrice,
      sliders.chargerPrice,
      sliders.pvPrice,
      sliders.storagePrice,
      sliders.interest,
    ],
  },
  { title: 'Grid', colour: COLOURS.gridPower, controls: [sliders.demand, sliders.voltageLimit, switches.ac] },
];
