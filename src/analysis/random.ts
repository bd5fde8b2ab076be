import { randomLcg, randomNormal } from 'd3-random';

/** Standard normal values. The generator's first values follow its seed closely, so seeds are spread out first. */
export const seededNormal = (seed: number): (() => number) =>
  randomNormal.source(randomLcg((Math.imul(seed, 0x9e3779b1) >>> 0) / 2 ** 32))();

/** A log-normal factor with mean 1, which keeps the sign of what it scales. */
export function factorOf(noise: number, spread: number): number {
  const variance = Math.log1p(spread ** 2);
  return Math.exp(Math.sqrt(variance) * noise - variance / 2);
}
