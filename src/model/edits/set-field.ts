import { busTypesOf, DEFAULT_BUS_TYPE_ID } from '../bus-types';
import type { Case } from '../case';
import { quote, type FaultPath } from '../input-error';
import { valueAt, withValueAt } from '../paths';
import { withPins } from '../pins';
import { isSameData } from '../same-case';
import { withDepotAt } from './depots';
import { FOLLOWERS, withTripTypes } from './references';
import { withRoute, withService } from './timetable';

/** The optional groups that need both of their fields, with the usual values of those. */
export const USUAL_GROUPS: Partial<Record<string, object>> = {
  opening: { price: 0, lifeYears: 25 },
  gridConnection: { pricePerKw: 0, lifeYears: 25 },
};

/** A cleared field takes its usual value, and the group goes once both have. */
function withGroupField(busCase: Case, path: FaultPath, value: unknown, usual: object): Case {
  const [groupPath, key] = [path.slice(0, -1), path.slice(-1)];
  const group = withValueAt(valueAt(busCase, groupPath) ?? usual, key, value ?? valueAt(usual, key));
  return withValueAt(busCase, groupPath, value === undefined && isSameData(group, usual) ? undefined : group);
}

/** Sets one field. Whatever is renamed takes its references along, and a depot moves. */
export function setField(busCase: Case, path: FaultPath, value: unknown): { busCase: Case } | { problem: string } {
  const usual = USUAL_GROUPS[String(path.at(-2))];
  if (usual) return { busCase: withGroupField(busCase, path, value, usual) };
  const shape = path.filter((key) => typeof key === 'string').join('.');
  if (shape === 'trips.route') return { busCase: withRoute(busCase, Number(path[1]), String(value)) };
  if (shape === 'days.service') return { busCase: withService(busCase, Number(path[1]), value as string | undefined) };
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
