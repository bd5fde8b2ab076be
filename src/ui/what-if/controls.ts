import type { Case } from '../../model/case';
import { inCurrency } from '../../model/edits/currency';
import { NEUTRAL_LEVELS } from '../../model/levels';
import type { Draft } from '../state/draft';
import { COLOURS } from '../../figures/kit/colours';
import type { Slider } from '../../model/what-if/slider';
import { SLIDERS as sliders } from '../../model/what-if/sliders';
import { SWITCHES as switches, type Toggle } from '../../model/what-if/switches';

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
      switches.diesel,
      switches.blocks,
      sliders.consumption,
      sliders.lowestCharge,
      sliders.highestCharge,
      sliders.layover,
      sliders.recovery,
    ],
  },
  {
    title: 'Chargers',
    colour: COLOURS.charging,
    controls: [
      switches.onTheWay,
      switches.middayDepot,
      sliders.busesPerCharger,
      sliders.chargingLimit,
      sliders.plugTime,
    ],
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
      sliders.routeChange,
      sliders.busPrice,
      sliders.batteryPrice,
      sliders.chargerPrice,
      sliders.pvPrice,
      sliders.storagePrice,
      sliders.interest,
    ],
  },
  {
    title: 'Grid',
    colour: COLOURS.gridPower,
    controls: [sliders.demand, sliders.voltageLimit, sliders.substationVoltage, switches.ac],
  },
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

/** The case as it was opened, in the currency that it has now. */
export const originOf = ({ origin, busCase }: Draft): Case =>
  origin.busCase.currency === busCase.currency ? origin.busCase : inCurrency(origin.busCase, busCase);

export const originalValue = (slider: Slider, origin: Case) =>
  slider.read({ base: origin, busCase: origin, levels: NEUTRAL_LEVELS });

export function isChanged(control: Control, draft: Draft, origin: Case): boolean {
  if (control.kind === 'switch') {
    const { read } = control.choice ?? control;
    return read(draft.busCase) !== read(origin);
  }
  const { limit } = control;
  return limit
    ? limit.read(draft.busCase) !== limit.read(origin)
    : control.read(draft) !== originalValue(control, origin);
}
