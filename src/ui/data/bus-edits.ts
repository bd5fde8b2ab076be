import type { BusPreset } from '../../formats/defaults/bus-presets';
import { busTypesOf } from '../../model/bus-types';
import type { Case } from '../../model/case';
import type { FaultPath } from '../../model/input-error';
import { eurRateOf, scaleMoney } from '../../model/money';
import { freshName, withTripTypes } from './case-edits';
import { valueAt, withValueAt } from './paths';

type Curve = NonNullable<Case['bus']['auxiliary']>;

const DEGREES_APART = 10;

const orNone = <Item>(items: Item[]) => (items.length ? items : undefined);

/** Adds a preset's electric or diesel bus under a free name, in the case's currency and with no cap. */
export function withBusType(busCase: Case, preset: BusPreset['bus' | 'diesel'], name: string): Case {
  const taken = busTypesOf(busCase).map(({ id }) => id);
  const id = taken.includes(name) ? freshName(`${name} `, taken) : name;
  const added = withValueAt({ ...preset, id }, ['mostBuses'], undefined);
  const { moreBusTypes } = scaleMoney({ moreBusTypes: [added] }, eurRateOf(busCase));
  return { ...busCase, moreBusTypes: [...(busCase.moreBusTypes ?? []), ...moreBusTypes] };
}

export function withoutBusType(busCase: Case, index: number): Case {
  const types = busCase.moreBusTypes ?? [];
  const freed = withTripTypes(busCase, (id) => (id === types[index].id ? undefined : id));
  return withValueAt(freed, ['moreBusTypes'], orNone(types.toSpliced(index, 1)));
}

export const curveAt = (busCase: Case, path: FaultPath) => (valueAt(busCase, path) ?? []) as Curve;

/** The new point is warmer than the rest and level with the last, so it changes nothing yet. */
export function withCurvePoint(busCase: Case, path: FaultPath): Case {
  const curve = curveAt(busCase, path);
  const { celsius, kw } = curve.at(-1) ?? { celsius: -2 * DEGREES_APART, kw: 0 };
  return withValueAt(busCase, path, [...curve, { celsius: celsius + DEGREES_APART, kw }]);
}

export function withoutCurvePoint(busCase: Case, path: FaultPath, index: number): Case {
  return withValueAt(busCase, path, orNone(curveAt(busCase, path).toSpliced(index, 1)));
}
