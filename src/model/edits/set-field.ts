import { busTypesOf, DEFAULT_BUS_TYPE_ID } from '../bus-types';
import type { Case } from '../case';
import { quote, type FaultPath } from '../input-error';
import { valueAt, withValueAt } from '../paths';
import { withPins } from '../pins';
import { isSameData } from '../same-case';
import { withDepotAt } from './depots';
import { FOLLOWERS, withTripTypes } from './references';

const USUAL_OPENING = { price: 0, lifeYears: 25 };

/** An opening has both of its fields. A cleared one takes its usual value, and the opening goes once both have. */
function withOpeningField(busCase: Case, path: FaultPath, value: unknown): Case {
  const [groupPath, key] = [path.slice(0, -1), path.slice(-1)];
  const opening = withValueAt(valueAt(busCase, groupPath) ?? USUAL_OPENING, key, value ?? valueAt(USUAL_OPENING, key));
  return withValueAt(
    busCase,
    groupPath,
    value === undefined && isSameData(opening, USUAL_OPENING) ? undefined : opening,
  );
}

/** Sets one field. A renamed stop, node, bus type or charger type takes its references along, and a depot moves. */
export function setField(busCase: Case, path: FaultPath, value: unknown): { busCase: Case } | { problem: string } {
  if (path.at(-2) === 'opening') return { busCase: withOpeningField(busCase, path, value) };
  const shape = path.filter((key) => typeof key === 'string').join('.');
  const depot = shape === 'sites.stop' && busCase.depots.find((stop) => stop === valueAt(busCase, path));
  if (depot) return { busCase: withDepotAt(busCase, String(value), depot) };
  const edited = withValueAt(busCase, path, value);
  const follow = FOLLOWERS[shape];
  if (!follow) return { busCase: path[0] === 'fixed' ? withPins(edited, (pins) => pins) : edited };

  // Only the first bus type may go without an id.
  const [oldId, newId] = [valueAt(busCase, path), value].map((id) => String(id ?? DEFAULT_BUS_TYPE_ID));
  const siblings = follow === withTripTypes ? busTypesOf(busCase) : (valueAt(busCase, path.slice(0, -2)) as unknown[]);
  // Two things under one id would share their references, and no later edit could part them.
  if (oldId !== newId && siblings.some((sibling) => valueAt(sibling, path.slice(-1)) === newId))
    return { problem: `${quote(newId)} is in the list already. Choose another.` };
  return { busCase: follow(edited, (id) => (id === oldId ? newId : id)) };
}
