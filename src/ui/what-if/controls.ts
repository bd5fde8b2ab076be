import { NEUTRAL_LEVELS } from '../../model/levels';
import type { Draft } from '../state/draft';
import { COLOURS } from '../../figures/kit/colours';
import type { Slider } from '../../model/what-if/slider';
import { SLIDERS as sliders } from '../../model/what-if/sliders';
import { SWITCHES as switches, type Toggle } from './switches';

export type Control = Slider | Toggle;

export interface ControlGroup {
  title: string;
  colour: string;
  controls: Control[];
}

/** Every control, in the order of the panel. */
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

/** The controls that matter most, by id. The panel opens with the first few of these that it may show. */
const FOREMOST = [
  'battery',
  'temperature',
  'electric-buses',
  'power-price',
  'peak-charge',
  'voltage-limit',
  'sun',
  'consumption',
  'other-demand',
];
const HANDFUL = 6;

/** Splits the controls into those seen at once and those under "More controls". */
export function arrangeControls(isShown: (control: Control) => boolean): { first: Control[]; more: ControlGroup[] } {
  const shown = CONTROL_GROUPS.flatMap(({ controls }) => controls.filter(isShown));
  const foremost = FOREMOST.flatMap((id) => shown.filter((control) => control.id === id));
  const first = [...new Set([...foremost, ...shown])].slice(0, HANDFUL);
  const more = CONTROL_GROUPS.map((group) => ({
    ...group,
    controls: group.controls.filter((control) => shown.includes(control) && !first.includes(control)),
  }));
  return { first, more: more.filter(({ controls }) => controls.length) };
}

/** A slider's value in the case as it was opened. */
export const originalValue = (slider: Slider, { origin: { busCase } }: Draft) =>
  slider.read({ base: busCase, busCase, levels: NEUTRAL_LEVELS });

export function isChanged(control: Control, draft: Draft): boolean {
  return control.kind === 'slider'
    ? control.read(draft) !== originalValue(control, draft)
    : control.read(draft.busCase) !== control.read(draft.origin.busCase);
}
