import { BLOCK_CHOICES, blockChoiceOf, hasBlocks, withBlockChoice, type BlockChoice } from '../blocks';
import type { Case, Site, SitePin } from '../case';
import { withFields } from '../paths';
import { pinAt, repinned, withPins, withSetAside, type Decision } from '../pins';

export interface Toggle {
  kind: 'switch';
  /** Appears in links, so it never changes. */
  id: string;
  label: string;
  hint: string;
  read(busCase: Case): boolean;
  /**
   * Off sets aside in the case what it overwrites, and on gives that back. A lesson gives its `origin`, and on then
   * gives back what that has, so that a step's case does not depend on the way to it.
   */
  write(busCase: Case, on: boolean, origin?: Case): Case;
  /** As a slider's. */
  lacks?(busCase: Case): string | undefined;
  /** Where there are more than two ways, as the panel offers them. Lessons have only on and off. */
  choice?: {
    options: Record<string, { label: string }>;
    read(busCase: Case): string;
    write(busCase: Case, option: string): Case;
  };
}

type Look = Pick<Toggle, 'id' | 'label' | 'hint'>;

function pinsNothing(value: SitePin[Decision]): boolean {
  return typeof value === 'object' ? Object.values(value).every((count) => count === 0) : value === 0;
}

/** Off pins one decision to nothing at each site concerned. The sites' own limits stay as they are. */
function pinSwitch(key: Decision, concerns: (site: Site, busCase: Case) => boolean, look: Look): Toggle {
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
      const stops = stopsOf(busCase);
      const copy = (from: SitePin[] = [], to: SitePin[] = []) =>
        stops.reduce((pins, stop) => repinned(pins, stop, { [key]: from.find((pin) => pin.stop === stop)?.[key] }), to);
      const nothing = stops.map((stop) => ({ stop, [key]: key === 'chargers' ? {} : 0 }));
      const aside = busCase.setAside?.sites;
      const kept = origin ? (read(origin) ? origin.fixed?.sites : []) : aside;
      const switched = withPins(busCase, (pins) => copy(on ? kept : nothing, pins));
      return origin ? switched : withSetAside(switched, { sites: copy(on ? [] : busCase.fixed?.sites, aside) });
    },
  };
}

const fuelTypes = ({ moreBusTypes = [] }: Case) => moreBusTypes.filter((type) => type.fuel);
const fuelCaps = (busCase: Case) =>
  fuelTypes(busCase).flatMap(({ id, mostBuses }) => (mostBuses === undefined ? [] : { id, mostBuses }));

const diesel: Toggle = {
  kind: 'switch',
  id: 'diesel',
  label: 'Diesel buses',
  hint: 'Whether diesel buses may run. Off, every bus must be electric.',
  lacks: (busCase) => (fuelTypes(busCase).length ? undefined : 'a bus type that runs on fuel'),
  read: (busCase) => fuelTypes(busCase).some(({ mostBuses }) => mostBuses !== 0),
  write(busCase, on, origin) {
    const kept = origin ? (diesel.read(origin) ? fuelCaps(origin) : []) : busCase.setAside?.caps;
    const capOf = (id: string) => (on ? kept?.find((cap) => cap.id === id)?.mostBuses : 0);
    const moreBusTypes = busCase.moreBusTypes?.map((type) =>
      type.fuel ? withFields(type, { mostBuses: capOf(type.id) }) : type,
    );
    const switched = withFields(busCase, { moreBusTypes });
    return origin ? switched : withSetAside(switched, { caps: on ? [] : fuelCaps(busCase) });
  },
};

const blocks: Toggle = {
  kind: 'switch',
  id: 'keep-blocks',
  label: "Today's blocks",
  hint: "What stays on one bus, as the operator runs it today: nothing, the trips on which riders stay aboard, or each bus's whole day.",
  lacks: (busCase) => (hasBlocks(busCase) || blocks.read(busCase) ? undefined : "trips with the operator's blocks"),
  read: ({ rules }) => Boolean(rules.keepBlocks),
  write: (busCase, on, origin) =>
    withBlockChoice(busCase, !on ? 'none' : origin?.rules.keepBlocks === 'through' ? 'through' : 'all'),
  choice: {
    options: BLOCK_CHOICES,
    read: blockChoiceOf,
    write: (busCase, option) => withBlockChoice(busCase, option as BlockChoice),
  },
};

export const SWITCHES = {
  diesel,
  blocks,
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
