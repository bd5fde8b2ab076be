export interface BenchOptions {
  /** The commit that `compare` holds this checkout against. */
  against: string;
  seeds: number;
  firstSeed: number;
}
