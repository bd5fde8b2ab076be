import { describe, expect, it } from 'vitest';
import { auditPlan, voltageRange } from '../../src/audit/audit';
import { workedCase, workedPlan } from '../support/worked-example';

const deadhead = (from, to, start, minutes = 10) => ({ kind: 'deadhead', from, to, start, end: start + minutes });

function auditAfter(change) {
  const [busCase, plan] = [workedCase(), workedPlan()];
  change({ busCase, plan, duty: plan.buses[0].activities, flows: plan.dispatch[0].sites[1] });
  return auditPlan(busCase, plan);
}

describe('a plan worked by hand', () => {
  it('is valid, at the cost worked by hand', () => {
    const audit = auditPlan(workedCase(), workedPlan());
    expect(audit).toMatchObject({ valid: true, faults: [], deadheadKm: 10, chargeSessions: 2 });
    for (const [part, cost] of Object.entries(workedPlan().cost)) expect(audit.cost[part]).toBeCloseTo(cost, 9);
  });

  it('has the lowest voltages of 150 kW through 10 Ω at 10 kV', () => {
    const { lowest } = auditPlan(workedCase(), workedPlan()).voltages;
    expect(lowest).toEqual({ pu: expect.closeTo(0.985, 9), node: 'end', scenario: 'Day', minute: 0 });
    expect(voltageRange(workedCase(), workedPlan(), 'ac').lowest.pu).toBeCloseTo((1 + Math.sqrt(1 - 4 * 0.015)) / 2, 9);
  });

  it('stays valid within the tolerances', () => {
    const audit = auditAfter(({ duty, flows }) => {
      duty[4].end -= 0.0009;
      flows.importKw[10] += 0.004;
    });
    expect(audit.faults).toEqual([]);
  });

  it('pays for pinned buses that do not run', () => {
    expect(auditAfter(({ busCase }) => (busCase.fixed = { buses: 3 })).cost.buses).toBeCloseTo(300);
  });

  it('may visit a depot at midday only when the case allows it', () => {
    const routeFaults = (middayDepot) =>
      auditAfter(({ busCase, duty }) => {
        busCase.rules.middayDepot = middayDepot;
        duty.splice(2, 1, deadhead('b', 'depot', 540), deadhead('depot', 'b', 600));
      }).faults.filter((fault) => fault.rule === 'route');
    expect(routeFaults(true)).toEqual([]);
    expect(routeFaults(false)).toEqual([{ rule: 'route', message: expect.stringContaining('"middayDepot" is off') }]);
  });
});

const BREAKS = [
  ['trip-served', '"extra" is not served', ({ busCase }) => busCase.trips.push({ ...busCase.trips[0], id: 'extra' })],
  ['trip-served', 'served 2 times', ({ plan }) => plan.buses.push(plan.buses[0])],
  ['trip-served', 'the case does not have', ({ duty }) => duty.push({ kind: 'trip', trip: '__proto__' })],
  ['trip-served', 'serves no trip', ({ plan }) => plan.buses.push({ id: '2', depot: 'depot', activities: [] })],
  ['depot', 'not a depot', ({ busCase }) => (busCase.depots = ['a'])],
  ['depot', 'ends its day at "a"', ({ duty }) => duty.splice(4)],
  [
    'depot',
    'straight to its first trip',
    ({ duty }) => duty.splice(0, 1, deadhead('depot', 'b', 400), deadhead('b', 'a', 420)),
  ],
  ['depot', 'straight to its first trip', ({ duty }) => duty.unshift({ ...duty[5], start: 400, end: 410, kwh: 0 })],
  [
    'depot',
    'straight to its depot',
    ({ duty }) => duty.splice(4, 1, deadhead('a', 'b', 720), deadhead('b', 'depot', 730)),
  ],
  ['route', 'is at "depot", but its trip', ({ duty }) => duty.shift()],
  ['route', 'is at "b", but its charge', ({ duty }) => (duty[2].charger = 'night')],
  ['route', 'one site is allowed', ({ duty }) => duty.splice(2, 0, deadhead('b', 'a', 540), deadhead('a', 'b', 550))],
  ['route', 'not a site', ({ duty }) => duty.splice(2, 1, deadhead('b', 'lay-by', 540), deadhead('lay-by', 'b', 550))],
  ['layover', 'rests 120 of the 121', ({ busCase }) => (busCase.rules.minLayoverMinutes = 121)],
  ['deadhead', 'needs 10 minutes', ({ duty }) => (duty[0].start = 470.01)],
  ['deadhead', 'no way', ({ busCase }) => busCase.deadhead.table.shift()],
  ['timing', 'is busy until 11:01', ({ duty }) => (duty[2].end = 661)],
  ['timing', 'back to', ({ duty }) => (duty[2].end = 590)],
  ['timing', 'more than 24 hours', ({ duty }) => (duty[5].end = 1911)],
  ['timing', 'more than 24 hours', ({ duty }) => (duty[5].end = 1e15)],
  ['battery', 'holds 80 kWh at 12:10', ({ busCase }) => (busCase.bus.socMin = 0.401)],
  ['battery', 'above its highest', ({ duty }) => (duty[2].kwh = 66)],
  ['battery', 'as its day ends', ({ duty }) => (duty[5].kwh = 99.9)],
  ['charger', '0 to 49 are possible', ({ busCase }) => (busCase.chargerTypes[0].kw = 49)],
  ['charger', '0 to 49 are possible', ({ busCase }) => (busCase.bus.maxChargeKw = 49)],
  ['charger', 'takes -1 kWh', ({ duty }) => (duty[2].kwh = -1)],
  ['charger', 'not plugged in until 10:01', ({ busCase }) => (busCase.rules.plugMinutes = 61)],
  [
    'charger',
    'at once at 00:00',
    ({ plan, duty }) =>
      plan.buses.push({ id: '2', depot: 'depot', activities: [{ ...duty[5], start: 1400, end: 1441 }] }),
  ],
  ['charger', 'which is not built', ({ plan }) => plan.chargers.pop()],
  ['charger', 'listed twice', ({ plan }) => plan.chargers.push(plan.chargers[0])],
  ['charger', 'not a site', ({ plan }) => plan.chargers.push({ id: 'stray', site: 'lay-by', type: 'slow' })],
  ['charger', 'unknown type', ({ plan }) => plan.chargers.push({ id: 'odd', site: 'a', type: 'constructor' })],
  ['site-balance', 'supplied with 49.9 kW, but uses 50', ({ flows }) => (flows.importKw[10] = 32.7)],
  ['site-balance', 'negative flow', ({ flows }) => (flows.importKw[3] = flows.exportKw[3] = -1)],
  ['site-balance', 'buys 5 kW', ({ flows }) => (flows.importKw[3] = flows.exportKw[3] = 5)],
  ['site-balance', 'NaN', ({ flows }) => (flows.importKw[3] = NaN)],
  ['site-limit', 'above its limit of 40', ({ busCase }) => (busCase.sites[2].maxKw = 40)],
  ['site-limit', 'not a site of the case', ({ plan }) => plan.sites.push({ stop: 'lay-by', pvKw: 0, storageKwh: 0 })],
  ['pv', 'the sun gives 8', ({ busCase }) => (busCase.scenarios[0].pv[11] = 0.4)],
  ['pv', '0 to 19 fit', ({ busCase }) => (busCase.sites[2].pvMaxKw = 19)],
  ['storage', '0 to 19 fit', ({ busCase }) => (busCase.sites[2].storageMaxKwh = 19)],
  ['storage', 'above its limit of 8 kW', ({ busCase }) => (busCase.storage.cRate = 0.4)],
  ['storage', 'at once', ({ flows }) => (flows.chargeKw[11] = flows.dischargeKw[11] = 1)],
  ['storage', 'stores 11 kWh, outside 2 to 10', ({ busCase }) => (busCase.storage.socMax = 0.5)],
  ['storage', 'stores 1 kWh, outside', ({ flows }) => (flows.storedKwhAtStart = 1)],
  ['storage', 'but began with 2', ({ busCase }) => (busCase.storage.chargeEfficiency = 1)],
  ['storage', '"chargeFromGrid" is off', ({ flows }) => ((flows.pvKw[9] = 0), (flows.importKw[9] = 10))],
  ['voltage', '0.985 pu, below', ({ busCase }) => (busCase.grid.vMin = 0.9851)],
  ['voltage', '0.98477 pu, below', ({ busCase }) => Object.assign(busCase.grid, { vMin: 0.985, model: 'ac' })],
  ['voltage', '1.051 pu, above', ({ busCase }) => (busCase.grid.nodes[1].kw = -500)],
  ['voltage', 'cannot carry', ({ busCase }) => ((busCase.grid.model = 'ac'), (busCase.grid.nodes[1].kw = 9000))],
  ['pin', 'pins 0', ({ busCase }) => (busCase.fixed = { buses: 0 })],
  ['pin', '20 kW of PV', ({ busCase }) => (busCase.fixed = { sites: [{ stop: 'b', pvKw: 21 }] })],
  ['pin', '0 kWh of storage', ({ busCase }) => (busCase.fixed = { sites: [{ stop: 'a', storageKwh: 1 }] })],
  ['pin', '"slow", but the case pins 0', ({ busCase }) => (busCase.fixed = { sites: [{ stop: 'b', chargers: {} }] })],
  ['dispatch', 'no dispatch', ({ plan }) => plan.dispatch.pop()],
  ['dispatch', '23 values', ({ flows }) => flows.pvKw.pop()],
  ['cost', 'cost.electricity', ({ plan }) => (plan.cost.electricity = 8)],
  ['lower-bound', 'above', ({ plan }) => (plan.lowerBound = 156)],
];

it.each(BREAKS)('refuses a plan that breaks the rule %s: %s', (rule, words, change) => {
  const audit = auditAfter(change);
  expect(audit.valid).toBe(false);
  expect(audit.faults).toContainEqual({ rule, message: expect.stringContaining(words) });
});
