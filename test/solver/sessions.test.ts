import { expect, test } from 'vitest';
import { shareChargers } from '../../src/solver/finish/share-chargers';
import { sumOf } from '../../src/solver/numbers';
import { Random } from '../../src/solver/runtime/random';

/** Demands that some sharing can meet: the sum of a few random one-to-one assignments, each for part of the time. */
function feasibleJobs(random, capacityKwh, busCount) {
  const kwh = Array(busCount).fill(0);
  const parts = 1 + random.below(4);
  for (let part = 0; part < parts; part++)
    random.shuffled([...kwh.keys()]).forEach((bus, charger) => (kwh[bus] += (capacityKwh[charger] ?? 0) / parts));
  const fullness = random.share() < 0.5 ? 1 : random.share();
  return kwh
    .map((amount, stay) => ({
      stay,
      kwh: amount * fullness,
      goesOn: random.share() < 0.5,
      pluggedInto: stay < capacityKwh.length ? stay : undefined,
    }))
    .filter((job) => job.kwh > 0);
}

test('turns give each bus its energy, never overlap, and draw even power', () => {
  const random = new Random(7);
  for (let round = 0; round < 400; round++) {
    const capacityKwh = Array.from({ length: 1 + random.below(4) }, () => [5, 30, 60][random.below(3)]).sort(
      (a, b) => b - a,
    );
    const jobs = feasibleJobs(random, capacityKwh, 1 + random.below(6));
    const turns = shareChargers(
      jobs,
      capacityKwh,
      capacityKwh.map(() => false),
    ).filter(({ kwh }) => kwh > 1e-9);
    const powerOf = ({ kwh, from, until }) => kwh / (until - from);

    for (const job of jobs)
      expect(sumOf(turns, ({ stay, kwh }) => (stay === job.stay ? kwh : 0))).toBeCloseTo(job.kwh, 6);
    for (const turn of turns) expect(powerOf(turn)).toBeLessThan(capacityKwh[turn.charger] + 1e-4);
    for (let moment = 0.00731; moment < 1; moment += 0.1) {
      const now = turns.filter(({ from, until }) => from <= moment && moment < until);
      expect(new Set(now.map(({ stay }) => stay)).size).toBe(now.length);
      expect(new Set(now.map(({ charger }) => charger)).size).toBe(now.length);
      expect(sumOf(now, powerOf)).toBeCloseTo(
        sumOf(jobs, ({ kwh }) => kwh),
        4,
      );
    }
  }
});
