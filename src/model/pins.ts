import type { Case, ChargerType, SitePin } from './case';

/** Changes the sites' pins. What is left empty is dropped, so that pinning and letting go gives the same case. */
export function withPins({ fixed, ...busCase }: Case, change: (pins: SitePin[]) => SitePin[]): Case {
  const sites = change(fixed?.sites ?? []).filter((pin) => (pin.chargers ?? pin.pvKw ?? pin.storageKwh) !== undefined);
  const buses = fixed?.buses === undefined ? undefined : { buses: fixed.buses };
  if (sites.length) return { ...busCase, fixed: { ...buses, sites } };
  return buses ? { ...busCase, fixed: buses } : busCase;
}

export const pinAt = ({ fixed }: Case, stop: string) => fixed?.sites?.find((pin) => pin.stop === stop);

/** Whether the case leaves the planner nothing to build. */
export function pinsEverySite(busCase: Case): boolean {
  return busCase.sites.every(({ stop }) => {
    const { chargers, pvKw, storageKwh } = pinAt(busCase, stop) ?? {};
    return chargers !== undefined && pvKw !== undefined && storageKwh !== undefined;
  });
}

/** Rule 18. */
export const mayStandAt = ({ onlyAt }: Pick<ChargerType, 'onlyAt'>, stop: string, { depots }: Pick<Case, 'depots'>) =>
  !onlyAt || (onlyAt === 'depot') === depots.includes(stop);
