import type { Case, SitePin } from '../../../model/case';

function withFixed(busCase: Case, { buses, sites }: NonNullable<Case['fixed']>): Case {
  const fixed = { ...(buses !== undefined && { buses }), ...(sites?.length && { sites }) };
  const edited: Case = { ...busCase, fixed };
  // With the last pin gone, the case is again the one that the user started from.
  if (!Object.keys(fixed).length) delete edited.fixed;
  return edited;
}

export const withFleetPin = (busCase: Case, buses: number | undefined) =>
  withFixed(busCase, { ...busCase.fixed, buses });

export const pinsSomething = (pin?: SitePin) => (pin?.chargers ?? pin?.pvKw ?? pin?.storageKwh) !== undefined;

/** Replaces a site's pin. One that holds nothing is removed. */
export function withSitePin(busCase: Case, pin: SitePin): Case {
  const others = busCase.fixed?.sites?.filter(({ stop }) => stop !== pin.stop) ?? [];
  return withFixed(busCase, { ...busCase.fixed, sites: pinsSomething(pin) ? [...others, pin] : others });
}
