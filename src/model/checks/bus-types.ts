import { DEFAULT_BUS_TYPE_ID } from '../bus-types';
import type { Case } from '../case';
import { quote, quoteSome, type FaultPath } from '../input-error';
import { isNearMiss, itemsOf, type Draft, type Report } from './draft';
import { fieldName } from './field-names';

function checkCurve(curve: Draft<Case['bus']>['auxiliary'], path: FaultPath, report: Report): void {
  for (const [{ celsius }, index] of itemsOf(curve)) {
    const before = curve?.[index - 1]?.celsius;
    if (celsius !== undefined && before !== undefined && celsius <= before)
      report(
        [...path, 'auxiliary', index, 'celsius'],
        `Must be above the ${before} of the point before it, but is ${celsius}. List the points from the coldest to the warmest, each temperature once.`,
      );
  }
}

function checkTripTypes(trips: Draft<Case>['trips'], ids: string[], report: Report): void {
  for (const [{ busTypes }, index] of itemsOf(trips)) {
    const path = ['trips', index, 'busTypes'];
    if (busTypes?.length === 0) report(path, 'Is empty, so no bus may serve the trip. List a type, or leave it out.');
    for (const [id, position] of itemsOf(busTypes)) {
      if (ids.includes(id)) continue;
      const meant = ids.find((known) => isNearMiss(id, known));
      const cure = meant
        ? `Did you mean ${quote(meant)}?`
        : `Add it to ${fieldName('moreBusTypes')}, or use ${quoteSome(ids)}.`;
      report([...path, position], `${quote(id)} is not a bus type. ${cure}`);
    }
  }
}

/** Rules 14 and 17: ids are unique and known, and each curve is in order. */
export function checkBusTypes({ bus, moreBusTypes = [], trips }: Draft<Case>, report: Report): void {
  const ids = [bus?.id ?? DEFAULT_BUS_TYPE_ID];
  checkCurve(bus?.auxiliary, ['bus'], report);
  for (const [type, index] of itemsOf(moreBusTypes)) {
    const path = ['moreBusTypes', index];
    if ('auxiliary' in type) checkCurve(type.auxiliary, path, report);
    if (type.id === undefined) continue;
    if (ids.includes(type.id))
      report([...path, 'id'], `${quote(type.id)} is already the id of another bus type. Change or remove one.`);
    ids.push(type.id);
  }
  // A type that could not be read has been reported, and may be the one that a trip names.
  if (bus && moreBusTypes.every((type) => type?.id !== undefined)) checkTripTypes(trips, ids, report);
}
