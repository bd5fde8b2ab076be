// Small cases at the ends of every slider and switch, with nothing built and with everything built.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { withValue } from '../../src/insight/sweep';
import { applyLevels, NEUTRAL_LEVELS } from '../../src/model/levels';
import { caseKey } from '../../src/model/same-case';
import { caseFaults } from '../../src/model/validate-case';
import { solveInline } from '../../src/solver/inline';
import { CONTROL_GROUPS } from '../../src/ui/what-if/controls';
import { exampleCase } from '../support/cases';

const seed = Number(process.env.CLAIMS_SEED ?? 1);
/** Keeps the solves from run to run, for work on the words alone. */
const cacheFile = process.env.CLAIMS_CACHE;

/** Four trips on two days, with a diesel to compare with and every price that a slider moves. */
function town(prices) {
  const village = exampleCase('village');
  return {
    ...village,
    ...{ stepMinutes: 60, celsius: 10, gridCo2KgPerMwh: 200, peakPerKwMonth: 5 },
    trips: village.trips.slice(0, 4),
    scenarios: village.scenarios.slice(0, 2).map((scenario) => ({ ...scenario, probability: 0.5 })),
    chargerTypes: village.chargerTypes.slice(0, 2),
    bus: {
      ...village.bus,
      batteryPricePerKwh: 100,
      auxiliary: [
        { celsius: -25, kw: 25 },
        { celsius: 18, kw: 5 },
      ],
    },
    moreBusTypes: [
      { id: 'diesel', fuel: true, price: 275_000, lifeYears: 12, costPerKm: 1.1, co2KgPerKm: 1.2, mostBuses: 0 },
    ],
    pv: { ...village.pv, pricePerKw: prices.pv },
    storage: { ...village.storage, pricePerKwh: prices.storage },
  };
}

const TOWNS = { 'nothing built': town({ pv: 5000, storage: 2000 }), 'everything built': town({ pv: 100, storage: 5 }) };

function* ends(busCase) {
  const state = { base: busCase, levels: NEUTRAL_LEVELS, busCase: applyLevels(busCase, NEUTRAL_LEVELS) };
  for (const control of CONTROL_GROUPS.flatMap(({ controls }) => controls).filter((each) => !each.lacks?.(busCase))) {
    if (control.kind === 'switch') yield [`${control.id} switched`, control.write(busCase, !control.read(busCase))];
    else {
      const { min, max } = control.span(control.read(state), busCase);
      for (const value of [min, max]) yield [`${control.id} at ${value}`, withValue(state, control, value).busCase];
    }
  }
}

let walked;

/**
 * Every point of the walk: its `name`, its `busCase`, the solve's `result`, its `plan` or null, and the solved town that
 * it was reached `from`. The two towns themselves come first, and have no `from`.
 */
export function walk() {
  return (walked ??= (async () => {
    if (cacheFile && existsSync(cacheFile)) return deserialize(readFileSync(cacheFile));
    const points = [];
    for (const [name, busCase] of Object.entries(TOWNS)) {
      const result = await solveInline(busCase, { seed, effort: 'quick' });
      const from = { name, busCase, result, plan: result.plan };
      points.unshift(from);
      for (const [change, changed] of ends(busCase)) {
        if (caseFaults(changed).length || caseKey(changed) === caseKey(busCase)) continue;
        const found = await solveInline(changed, { seed, effort: 'quick', startFrom: from.plan, cuts: result.cuts });
        points.push({ name: `${name}, ${change}`, busCase: changed, result: found, plan: found.plan, from });
      }
    }
    if (cacheFile) writeFileSync(cacheFile, serialize(points));
    return points;
  })());
}
