import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeFault } from '../../src/model/input-error';
import { caseFaults, parseCase, parsePlan, warnOfUnknownFields } from '../../src/model/validate-case';
import { exampleCase, rulesCase, smallCase } from '../support/cases';
import { expectCaseOrRefusal, refusal } from '../support/input';
import { workedCase, workedPlan } from '../support/worked-example';

function faultsAfter(change, data = smallCase(4)) {
  change(data);
  return caseFaults(data).map(describeFault);
}

it('accepts the examples', () => {
  for (const busCase of [
    exampleCase('skovde-year'),
    exampleCase('skovde-paper-investments'),
    ...[1, 2, 3, 4, 5, 6].map(smallCase),
    ...[1, 2, 3, 4].map(rulesCase),
  ])
    expect(caseFaults(busCase)).toEqual([]);
});

it.each([
  [
    /^trips\[1\]\.to \(trip "2"\): "North" is not a stop\. Did you mean "north"/,
    (data) => (data.trips[1].to = 'North'),
  ],
  [/^trips\[1\]\.from.*"__proto__" is not a stop/, (data) => (data.trips[1].from = '__proto__')],
  [/^trips\[1\]\.id.*already used by trips\[0\]/, (data) => (data.trips[1].id = '1')],
  [/^trips\[0\]\.id: Must be text.*Write "1"/, (data) => (data.trips[0].id = 1)],
  [/^trips\[0\]\.end.*later than "start"/, (data) => (data.trips[0].end = data.trips[0].start)],
  [/^trips\[0\]\.end.*in minutes/, (data) => (data.trips[0].end = 26_700)],
  [/^trips\[0\]\.km.*Write 30.3, with no quotes/, (data) => (data.trips[0].km = '30,3')],
  [/^trips\[0\]\.kWh.*Rename it to "kwh"/, (data) => (data.trips[0].kWh = 50)],
  [/^depots\[2\]: "nowhere" is not a site/, (data) => data.depots.push('nowhere')],
  [/^sites\[4\]\.stop.*already used/, (data) => data.sites.push(data.sites[0])],
  [/^sites\[0\]\.node.*"99" is not a node/, (data) => (data.sites[0].node = '99')],
  [
    /^grid\.lines\[4\]: Closes the loop 0 – 1 – 2 – 0/,
    (data) => data.grid.lines.push({ from: '0', to: '2', rOhm: 1, xOhm: 1 }),
  ],
  [/^grid\.lines: .*not connected to node "9"/, (data) => data.grid.nodes.push({ id: '9', kw: 0, kvar: 0 })],
  [/^grid\.model: Must be "linear" or "ac"/, (data) => (data.grid.model = 'dc')],
  [/^grid\.vMin: Must be below/, (data) => (data.grid.vMin = 1.1)],
  [/^bus\.socMin: Must be below/, (data) => (data.bus.socMin = 0.9)],
  [/^bus\.socMax: .*For 90%, write 0.9/, (data) => (data.bus.socMax = 90)],
  [
    /^bus\.batteryKwh: Is missing. Rename "batteryKWH"/,
    (data) => (data.bus = JSON.parse(JSON.stringify(data.bus).replace('batteryKwh', 'batteryKWH'))),
  ],
  [/^bus: Is missing/, (data) => delete data.bus],
  [/^rules\.plugMinute: .*"plugMinutes"/, (data) => (data.rules = { plugMinute: 2 })],
  [/^stepMinutes: 7 does not divide/, (data) => (data.stepMinutes = 7)],
  [/^stepMinutes: .*too short/, (data) => (data.stepMinutes = 1e-9)],
  [/^scenarios\[0\]\.pv .*23 values/, (data) => data.scenarios[0].pv.pop()],
  [/^scenarios\[0\]\.price .*15 minutes each/, (data) => (data.scenarios[0].price = Array(96).fill(1))],
  [/^scenarios: .*gives 1\.166667/, (data) => (data.scenarios[0].probability = 0.5)],
  [/^stops\[0\]\.lon .*Give both/, (data) => delete data.stops[0].lon],
  [/^stops\[0\]\.lon .*at most 180/, (data) => (data.stops[0].lon = 200)],
  [
    /^fixed\.sites\[0\]\.pvKw .*above the site's "pvMaxKw" of 300/,
    (data) => (data.fixed = { sites: [{ stop: 'depot', pvKw: 301 }] }),
  ],
  [
    /^fixed\.sites\[0\]\.chargers\["60 kW"\].*not a charger type/,
    (data) => (data.fixed = { sites: [{ stop: 'depot', chargers: { '60 kW': 1 } }] }),
  ],
  [
    /^fixed\.sites\[0\]\.chargers\.__proto__.*reserved/,
    (data) => (data.fixed = { sites: [{ stop: 'depot', chargers: JSON.parse('{"__proto__":1}') }] }),
  ],
  [
    /^deadhead\.table\[1\]: .*other figures/,
    (data) => (data.deadhead.table = [1, 2].map((km) => ({ from: 'depot', to: 'north', km, minutes: 3 }))),
  ],
  ...['trips', 'depots', 'scenarios', 'chargerTypes'].map((key) => [
    new RegExp(`^${key}: Is empty`),
    (data) => (data[key] = []),
  ]),
  [/^version: .*Update Busbar/, (data) => (data.version = 3)],
  [/^trips: Has 10,001 trips, and the limit is 10,000/, (data) => (data.trips = Array(10_001).fill(null))],
  [/^grid\.nodes: Has 2,001 nodes/, (data) => (data.grid.nodes = Array(2001).fill({}))],
])('gives the one fault %s', (pattern, change) => {
  expect(faultsAfter(change)).toEqual([expect.stringMatching(pattern)]);
});

const pinned = (data, onlyAt, stop, count) => {
  data.chargerTypes[0].onlyAt = onlyAt;
  data.fixed = { sites: [{ stop, chargers: { '50 kW': count } }] };
};

it.each([
  [/^trips\[1\]\.busTypes\[0\].*Did you mean "articulated"/, (data) => (data.trips[1].busTypes = ['Articulate'])],
  [/^trips\[1\]\.busTypes\[0\].*"bus" is not a bus type.*"standard"/, (data) => (data.trips[1].busTypes = ['bus'])],
  [/^trips\[1\]\.busTypes .*Is empty/, (data) => (data.trips[1].busTypes = [])],
  [/^moreBusTypes\[1\]\.id.*already/, (data) => data.moreBusTypes.push(data.bus)],
  [
    /^moreBusTypes\[0\]\.fuel .*true or false/,
    (data) => Object.assign(data.moreBusTypes[0], { fuel: 1, auxiliary: 5 }),
  ],
  [/^moreBusTypes\[0\]\.socMin .*Must be below/, (data) => (data.moreBusTypes[0].socMin = 0.95)],
  [/^moreBusTypes\[0\]\.batteryKwh .*Is missing/, (data) => delete data.moreBusTypes[0].batteryKwh],
  [/^moreBusTypes\[0\]\.mostBusses .*"mostBuses"/, (data) => (data.moreBusTypes[0].mostBusses = 1)],
  [
    /^moreBusTypes\[0\]\.auxiliary\[1\]\.celsius .*coldest to/,
    (data) => (data.moreBusTypes[0].auxiliary[0].celsius = 15),
  ],
  [/^bus\.auxiliary\[2\]\.celsius: .*above the 18/, (data) => (data.bus.auxiliary[2].celsius = 0)],
  [/^bus\.fuel: .*belongs in "moreBusTypes"/, (data) => (data.bus.fuel = true)],
  [/^chargerTypes\[0\]\.onlyAt .*"depot" or "terminal"/, (data) => (data.chargerTypes[0].onlyAt = 'stop')],
  [/^fixed\.sites\[0\]\.chargers\["50 kW"\].*is a terminal/, (data) => pinned(data, 'depot', 'north', 1)],
  [/^fixed\.sites\[0\]\.chargers\["50 kW"\].*is a depot/, (data) => pinned(data, 'terminal', 'depot', 1)],
  [/^meterMinutes: .*15, 30 or 60/, (data) => (data.meterMinutes = 20)],
  [/^stepMinutes: 60 does not divide.*of 15/, (data) => Object.assign(data, { meterMinutes: 15, peakPerKwMonth: 5 })],
  [/^chargingEfficiency: .*write 0.95/, (data) => (data.chargingEfficiency = 95)],
])('gives the one fault of a later rule %s', (pattern, change) => {
  expect(faultsAfter(change, rulesCase(1))).toEqual([expect.stringMatching(pattern)]);
});

it('accepts a meter that nothing is billed on, and a pin of none against onlyAt', () => {
  expect(faultsAfter((data) => (data.meterMinutes = 15), rulesCase(1))).toEqual([]);
  expect(faultsAfter((data) => pinned(data, 'depot', 'north', 0), rulesCase(1))).toEqual([]);
});

it('warns once of the fields that it does not know', () => {
  const warningsOf = (data) => {
    const warnings = [];
    warnOfUnknownFields(data, 'case', (warning) => warnings.push(warning));
    return warnings;
  };
  const data = rulesCase(2);
  expect(warningsOf(data)).toEqual([]);
  for (const trip of data.trips) trip.slope = 1;
  data.moreBusTypes[0].batteryKwh = 100;
  Object.assign(data, { hydrogen: {}, nothing: null });
  expect(caseFaults(data)).toEqual([]);
  expect(warningsOf(data)).toEqual([
    expect.stringContaining('"moreBusTypes[].batteryKwh", "trips[].slope", "hydrogen", and ignores them'),
  ]);
});

it('lists faults of form and faults across fields together', () => {
  const faults = faultsAfter((data) => {
    data.bus.price = 'much';
    data.trips[2] = 7;
    Object.assign(data.trips[3], { km: -1, to: 'moon' });
    data.stepMinutes = 7;
  });
  expect(faults.map((fault) => fault.split(/[ :]/)[0]).sort()).toEqual([
    'bus.price',
    'stepMinutes',
    'trips[2]',
    'trips[3].km',
    'trips[3].to',
  ]);
});

it('cuts a repeated fault short in the message, and keeps the others', () => {
  const data = exampleCase('skovde');
  for (const trip of data.trips) trip.km = -1;
  data.depots = [];
  const { faults, message } = refusal(() => parseCase(data));
  expect(faults).toHaveLength(317);
  expect(message).toContain('depots: Is empty');
  expect(message).toContain('291 more in trips[].km');
});

it('allows unknown fields, nulls for what is left out, and any id', () => {
  const data = JSON.parse(
    JSON.stringify({ ...workedCase(), author: 'x', routes: [], fixed: null, rules: null }).replaceAll(
      '"depot"',
      '"__proto__"',
    ),
  );
  const before = JSON.stringify(data);
  expect(parseCase(data)).toMatchObject({ depots: ['__proto__'], rules: { plugMinutes: 0 } });
  expect(JSON.stringify(data)).toBe(before);
});

it('tells a case from a plan, and places the faults of a plan', () => {
  expect(refusal(() => parseCase(workedPlan())).message).toContain('This is a plan');
  expect(refusal(() => parseCase([])).message).toContain('not a Busbar case');
  const plan = workedPlan();
  plan.buses[0].activities[1].kind = 'nap';
  expect(refusal(() => parsePlan(plan)).message).toMatch(
    /^buses\[0\]\.activities\[1\]\.kind \(bus "1"\): Must be "deadhead"/,
  );
});

it('gives a valid case or a clear error, whatever a field holds', () => {
  const pathsIn = (value) =>
    typeof value === 'object'
      ? Object.keys(value)
          .slice(0, Array.isArray(value) ? 2 : 99)
          .flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
      : [];
  const whole = () => ({
    ...workedCase(),
    moreBusTypes: [rulesCase(1).moreBusTypes[0], rulesCase(2).moreBusTypes[0]],
    fixed: { buses: 1, sites: [{ stop: 'a', pvKw: 1, chargers: { slow: 1 } }] },
  });
  expectCaseOrRefusal(
    fc.tuple(fc.constantFrom(...pathsIn(whole())), fc.jsonValue({ maxDepth: 2 })),
    ([path, value]) => {
      const data = whole();
      path.slice(0, -1).reduce((parent, key) => parent[key], data)[path.at(-1)] = value;
      return parseCase(data);
    },
    500,
  );
});
