import type { Case, Site, SitePin } from '../../model/case';
import { withPins } from '../../model/pins';

export interface Toggle {
  kind: 'switch';
  /** Appears in links, so it never changes. */
  id: string;
  label: string;
  hint: string;
  read(busCase: Case): boolean;
  /** `origin` gives back what switching off has overwritten. */
  write(busCase: Case, on: boolean, origin: Case): Case;
}

type Look = Pick<Toggle, 'id' | 'label' | 'hint'>;
type PinKey = Exclude<keyof SitePin, 'stop'>;

const pinAt = (busCase: Case, stop: string) => busCase.fixed?.sites?.find((pin) => pin.stop === stop);

function pinsNothing(value: SitePin[PinKey]): boolean {
  return typeof value === 'object' ? Object.values(value).every((count) => count === 0) : value === 0;
}

/** Off pins one decision to nothing at each site concerned. The sites' own limits stay as they are. */
function pinSwitch(key: PinKey, concerns: (site: Site, busCase: Case) => boolean, look: Look): Toggle {
  const stopsOf = (busCase: Case) => busCase.sites.filter((site) => concerns(site, busCase)).map((site) => site.stop);
  const read = (busCase: Case) => {
    const stops = stopsOf(busCase);
    return !stops.length || stops.some((stop) => !pinsNothing(pinAt(busCase, stop)?.[key]));
  };
  return {
    kind: 'switch',
    ...look,
    read,
    write(busCase, on, origin) {
      const valueAt = (stop: string) => {
        if (!on) return key === 'chargers' ? {} : 0;
        return read(origin) ? pinAt(origin, stop)?.[key] : undefined;
      };
      const pins = new Map(busCase.fixed?.sites?.map((pin) => [pin.stop, pin]));
      for (const stop of stopsOf(busCase)) pins.set(stop, { ...pins.get(stop), stop, [key]: valueAt(stop) });
      return withPins(busCase, () => [...pins.values()]);
    },
  };
}

export const SWITCHES = {
  pv: pinSwitch('pvKw', () => true, { id: 'pv', label: 'PV', hint: 'Whether solar panels may be built.' }),
  storage: pinSwitch('storageKwh', () => true, {
    id: 'storage',
    label: 'Storage',
    hint: 'Whether stationary storage may be built.',
  }),
  onTheWay: pinSwitch('chargers', (site, { depots }) => !depots.includes(site.stop), {
    id: 'on-the-way',
    label: 'Charging on the way',
    hint: 'Whether chargers may be built outside the depots.',
  }),
  middayDepot: {
    kind: 'switch',
    id: 'midday-depot',
    label: 'Midday depot visits',
    hint: 'Whether a bus may drive to a depot between two trips.',
    read: ({ rules }) => rules.middayDepot,
    write: (busCase, middayDepot) => ({ ...busCase, rules: { ...busCase.rules, middayDepot } }),
  },
  storageFromGrid: {
    kind: 'switch',
    id: 'storage-from-grid',
    label: 'Storage charges from the grid',
    hint: 'Otherwise it charges from PV alone.',
    read: ({ storage }) => storage.chargeFromGrid,
    write: (busCase, chargeFromGrid) => ({ ...busCase, storage: { ...busCase.storage, chargeFromGrid } }),
  },
  ac: {
    kind: 'switch',
    id: 'ac',
    label: 'AC power flow',
    hint: "Counts the losses that the paper's linear model leaves out. Voltages sag more.",
    read: ({ grid }) => grid.model === 'ac',
    write: (busCase, on) => ({ ...busCase, grid: { ...busCase.grid, model: on ? 'ac' : 'linear' } }),
  },
} satisfies Record<string, Toggle>;
