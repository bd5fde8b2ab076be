import type { Case, ChargerType, SitePin } from './case';
import { orNone, withFields } from './paths';

export type Decision = Exclude<keyof SitePin, 'stop'>;

export const pinsSomething = (pin?: SitePin) => (pin?.chargers ?? pin?.pvKw ?? pin?.storageKwh) !== undefined;

const unlessEmpty = <Group extends object>(group: Group) => (Object.keys(group).length ? group : undefined);

/** Changes the sites' pins. What is left empty is dropped, so that pinning and letting go gives the same case. */
export function withPins(busCase: Case, change: (pins: SitePin[]) => SitePin[]): Case {
  const sites = orNone(change(busCase.fixed?.sites ?? []).filter(pinsSomething));
  return withFields(busCase, { fixed: unlessEmpty(withFields(busCase.fixed ?? {}, { sites })) });
}

export function withSetAside(busCase: Case, change: NonNullable<Case['setAside']>): Case {
  const { sites = [], caps = [] } = { ...busCase.setAside, ...change };
  const setAside = withFields<typeof change>({}, { sites: orNone(sites.filter(pinsSomething)), caps: orNone(caps) });
  return withFields(busCase, { setAside: unlessEmpty(setAside) });
}

/** For a stop or a charger type that is renamed or removed: the pins that a switch has set aside follow too. */
export const withAllPins = (busCase: Case, change: (pins: SitePin[]) => SitePin[]): Case =>
  withSetAside(withPins(busCase, change), { sites: change(busCase.setAside?.sites ?? []) });

/** Changes some of one site's pins. `undefined` lets go of one. */
export function repinned(pins: SitePin[], stop: string, change: Partial<SitePin>): SitePin[] {
  const all = pins.some((pin) => pin.stop === stop) ? pins : [...pins, { stop }];
  return all.map((pin) => (pin.stop === stop ? withFields(pin, change) : pin));
}

export const withSitePin = (busCase: Case, stop: string, change: Partial<SitePin>): Case =>
  withPins(busCase, (pins) => repinned(pins, stop, change));

/** Clearing a count leaves the site's other counts, and lets go of its chargers once none is left. */
export function withPinnedCount(busCase: Case, stop: string, type: string, count: number | undefined): Case {
  const chargers = withFields(pinAt(busCase, stop)?.chargers ?? {}, { [type]: count });
  const isReleased = count === undefined && !Object.values(chargers).some(Boolean);
  return withSitePin(busCase, stop, { chargers: isReleased ? undefined : chargers });
}

export const withFleetPin = (busCase: Case, buses: number | undefined) =>
  withPins({ ...busCase, fixed: { ...busCase.fixed, buses } }, (pins) => pins);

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
