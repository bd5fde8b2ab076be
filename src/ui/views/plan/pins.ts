import type { Case, SitePin } from '../../../model/case';
import { withPins } from '../../../model/pins';

export const withFleetPin = (busCase: Case, buses: number | undefined) =>
  withPins({ ...busCase, fixed: { ...busCase.fixed, buses } }, (pins) => pins);

export const pinsSomething = (pin?: SitePin) => (pin?.chargers ?? pin?.pvKw ?? pin?.storageKwh) !== undefined;

/** Replaces a site's pin. One that holds nothing is removed. */
export const withSitePin = (busCase: Case, pin: SitePin) =>
  withPins(busCase, (pins) => [...pins.filter(({ stop }) => stop !== pin.stop), pin]);
