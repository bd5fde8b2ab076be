// What the views and the report are held against: plain sums over a plan file, and a power flow of the tests' own.
import { expect } from 'vitest';
import { auditPlan, voltageRange } from '../../src/audit/audit';
import { deadheadFinder } from '../../src/model/deadheads';
import { solveInline } from '../../src/solver/inline';
import { expectShown } from './hold';

export const sum = (items, of = Number) => items.reduce((total, item, index) => total + of(item, index), 0);
export const clockOf = (time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3, 5));
export const minutesIn = (text) =>
  60 * Number(/(\d+) h/.exec(text)?.[1] ?? 0) + Number(/([\d.]+) min/.exec(text)?.[1] ?? 0);
export const nameOf = ({ stops }, stop) => stops.find(({ id }) => id === stop).name ?? stop;

export function expectShare(text, share) {
  const bounds = { 'over 99%': [0.99, 1], 'under 1%': [0, 0.01] }[text.toLowerCase()];
  if (bounds) expect(share > bounds[0] && share < bounds[1]).toBe(true);
  else if (/^(0|100)%$/.test(text)) expect(share).toBeCloseTo(parseInt(text) / 100, 5);
  else expectShown(text, 100 * share);
}

export function factsOf(point) {
  const { busCase, plan } = point;
  const way = deadheadFinder(busCase);
  const km = ({ trip, from, to }) => (trip ? busCase.trips.find(({ id }) => id === trip) : way(from, to)).km;
  return {
    ...point,
    audit: auditPlan(busCase, plan),
    day: plan.dispatch.find(({ scenario }) => scenario === busCase.scenarios[0].name).sites,
    electric: plan.buses.filter(({ type }) => type !== 'diesel'),
    charges: plan.buses.flatMap(({ activities }) => activities.filter(({ kind }) => kind === 'charge')),
    kmOf: ({ activities }, kind) =>
      sum(
        activities.filter((each) => each.kind === kind),
        km,
      ),
  };
}

/** The first scenario's voltages as `[step][node]`, by sweeps of DistFlow. Each step also has the `kva` into each node. */
export function sweep({ grid, scenarios: [{ load }], sites, stepMinutes }, flows, model = grid.model) {
  const index = (id) => grid.nodes.findIndex((node) => node.id === id);
  const perKw = 1 / (1000 * grid.baseKv ** 2);
  return Array.from({ length: 1440 / stepMinutes }, (_, step) => {
    const factor = load[Math.floor(((step * stepMinutes) / 1440) * load.length)];
    const own = grid.nodes.map(({ kw, kvar, capacitorKvar = 0 }) => [kw * factor, kvar * factor - capacitorKvar]);
    for (const { stop, importKw, exportKw } of flows)
      own[index(sites.find((site) => site.stop === stop).node)][0] += (importKw?.[step] ?? 0) - (exportKw?.[step] ?? 0);
    const squared = grid.nodes.map(() => grid.rootVoltage ** 2);
    const kva = [];
    function drawnAt(id) {
      let [p, q] = own[index(id)];
      for (const { to, rOhm, xOhm } of grid.lines.filter(({ from }) => from === id)) {
        const [pOut, qOut] = drawnAt(to);
        const loss = model === 'ac' ? ((pOut ** 2 + qOut ** 2) * perKw) / squared[index(to)] : 0;
        kva[index(to)] = Math.hypot(pOut, qOut);
        const [sent, drop] = [squared[index(id)], perKw * (rOhm * pOut + xOhm * qOut)];
        squared[index(to)] =
          model === 'ac' ? sent - 2 * drop - perKw * (rOhm ** 2 + xOhm ** 2) * loss : (Math.sqrt(sent) - drop) ** 2;
        [p, q] = [p + pOut + rOhm * loss, q + qOut + xOhm * loss];
      }
      return [p, q];
    }
    for (let round = 0; round < grid.nodes.length * (model === 'ac' ? 3 : 1); round++) drawnAt(grid.root);
    return Object.assign(squared.map(Math.sqrt), { kva });
  });
}

let hard;

async function hardPoints(points) {
  const { busCase, plan } = points.find(({ name }) => name === 'nothing built');
  const [linear, ac] = ['linear', 'ac'].map((model) => voltageRange(busCase, plan, model).lowest.pu);
  const lines = busCase.grid.lines.map((line, index) => (index ? line : { ...line, maxKva: 50_000 }));
  const weakest = voltageRange(busCase, plan, 'ac').lowest;
  const oneDay = { ...busCase, scenarios: [{ ...busCase.scenarios[0], probability: 1 }] };
  const cases = {
    'one electric bus, no room for storage, and more PV than is of use': {
      ...oneDay,
      bus: { ...busCase.bus, mostBuses: 1 },
      moreBusTypes: [{ ...busCase.moreBusTypes[0], price: 900_000, mostBuses: undefined }],
      sites: busCase.sites.map((site) => ({ ...site, pvMaxKw: 5000, storageMaxKwh: 0 })),
      fixed: { sites: [{ stop: busCase.sites[0].stop, pvKw: 5000 }] },
    },
    'a limit that charging on arrival breaks': {
      ...oneDay,
      sites: busCase.sites.map((site) => ({ ...site, node: weakest.node })),
      scenarios: [{ ...oneDay.scenarios[0], load: Array.from({ length: 24 }, (_, hour) => (hour < 5 ? 0.5 : 1.08)) }],
    },
    'a flat price, one day, PV pinned at zero and a charger too many': {
      ...oneDay,
      interestRate: 0.125,
      scenarios: [{ ...oneDay.scenarios[0], price: Array(24).fill(-20) }],
      fixed: {
        sites: busCase.sites.map(({ stop }) => ({ stop, pvKw: 0, chargers: { [busCase.chargerTypes[0].id]: 1 } })),
      },
    },
    'nearly clean power and cheap diesel': {
      ...oneDay,
      gridCo2KgPerMwh: 1,
      moreBusTypes: [{ ...busCase.moreBusTypes[0], price: 1000 }],
    },
  };
  const grid = { ...busCase.grid, lines, model: 'linear', vMin: (linear + ac) / 2 };
  const found = [{ name: 'a limit between the linear and the AC voltage', busCase: { ...busCase, grid }, plan }];
  for (const [name, changed] of Object.entries(cases))
    found.push({ name, busCase: changed, plan: (await solveInline(changed, { effort: 'quick' })).plan });
  return found;
}

/** The walk's plans, and some that its ends do not reach. */
export async function withHardPoints(points) {
  return [...points.filter(({ plan }) => plan), ...(await (hard ??= hardPoints(points)))];
}
