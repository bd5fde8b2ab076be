import { auditPlan } from '../../src/audit/audit';
import { workedPlan } from './worked-plan';

export const MARKUP = '<img src=x onerror=alert(1)>&amp;"\'</svg></style>';

/** The worked plan with every name that a user can choose made of markup, or led by a spreadsheet's formula sign. */
export function hostilePlan() {
  const names = {
    'Worked by pencil': `</title>${MARKUP}`,
    Depot: `=HYPERLINK("x")${MARKUP}`,
    Market: `+cmd|${MARKUP}\u0001`,
    Harbour: `-2+3${MARKUP}`,
    Day: `@SUM(A1)${MARKUP}`,
    slow: `=slow${MARKUP}`,
    night: '=night',
    t1: '@t1',
    1: '=1+1',
    2: '<b>2</b>',
    EUR: '<i>$&',
  };
  const rename = (_key, value) => (typeof value === 'string' && Object.hasOwn(names, value) ? names[value] : value);
  const { busCase, plan } = JSON.parse(JSON.stringify(workedPlan()), rename);
  return { busCase: { ...busCase, description: MARKUP, assumptions: [MARKUP] }, plan };
}

/** The worked plan on a random feeder. The added nodes hang from the first three, so the plan's flows still apply. */
export function largeFeederPlan(nodeCount, seed = 1) {
  const { busCase, plan } = workedPlan();
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  for (let id = 3; id < nodeCount; id++) {
    const parent = random() < 0.75 ? id - 1 : Math.floor(random() * id);
    busCase.grid.nodes.push({ id: String(id), kw: (random() * 12) / nodeCount, kvar: 0 });
    busCase.grid.lines.push({ from: String(parent), to: String(id), rOhm: random() * 0.1, xOhm: random() * 0.1 });
  }
  return { busCase, plan };
}

/** The worked plan's two duties many times over. It is for drawing only, since the buses share their trips. */
export function largeFleetPlan(busCount) {
  const { busCase, plan } = workedPlan();
  const own = (charger, bus) => `${charger} ${Math.floor(bus / 2)}`;
  const buses = Array.from({ length: busCount }, (_, bus) => bus);
  plan.chargers = buses.map((bus) => ({ ...plan.chargers[bus % 2], id: own(plan.chargers[bus % 2].id, bus) }));
  plan.buses = buses.map((bus) => ({
    id: String(bus + 1),
    depot: 'depot',
    activities: plan.buses[bus % 2].activities.map((leg) =>
      leg.charger ? { ...leg, charger: own(leg.charger, bus) } : leg,
    ),
  }));
  return { busCase, plan };
}

/** An hour, or with `allDay` every hour, in which the AC power flow has no solution. */
export function collapsedPlan(allDay = false) {
  const { busCase, plan } = workedPlan();
  busCase.grid.model = 'ac';
  busCase.scenarios[0].load = busCase.scenarios[0].load.map((factor, hour) => (allDay || hour === 20 ? 10 : factor));
  return { busCase, plan };
}

/** The worked plan under the later rules. Bus 2 runs on diesel, or with `allDiesel` both do. */
export function mixedFleetPlan(allDiesel = false) {
  const { busCase, plan } = workedPlan();
  const diesel = { id: 'diesel', fuel: true, price: 182_500, lifeYears: 10, costPerKm: 1, co2KgPerKm: 1.2 };
  Object.assign(busCase, { moreBusTypes: [diesel], peakPerKwMonth: 365 / 12, chargingEfficiency: 0.75 });
  Object.assign(busCase.bus, { batteryPricePerKwh: 100 });
  busCase.sites[1].opening = { price: 7300, lifeYears: 10 };
  busCase.grid.lines[1].maxKva = 100;
  busCase.grid.vMin = 0.95;
  for (const bus of plan.buses.slice(allDiesel ? 0 : 1))
    Object.assign(bus, { type: 'diesel', activities: bus.activities.filter(({ kind }) => kind !== 'charge') });
  const [depot, market] = plan.dispatch[0].sites;
  depot.importKw = depot.importKw.map((_, hour) => (hour === 1 || hour === 2 ? 20 : 0));
  market.importKw[8] = 20;
  if (allDiesel) Object.assign(plan, { chargers: [], sites: [], dispatch: [{ scenario: 'Day', sites: [] }] });
  return { busCase, plan: { ...plan, cost: auditPlan(busCase, plan).cost, lowerBound: null } };
}
