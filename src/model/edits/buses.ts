import { busTypesOf } from '../bus-types';
import type { Case } from '../case';
import type { FaultPath } from '../input-error';
import { eurRateOf, scaleMoney } from '../money';
import { orNone, valueAt, withValueAt } from '../paths';
import { freshName } from './fresh-name';
import { withTripTypes } from './references';

type AnyBus = Case['bus'] | NonNullable<Case['moreBusTypes']>[number];
type Curve = NonNullable<Case['bus']['auxiliary']>;

const DEGREES_APART = 10;

/** Adds a preset's electric or diesel bus under a free name, in the case's currency and with no cap. */
export function withBusType(busCase: Case, preset: AnyBus, name: string): Case {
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
