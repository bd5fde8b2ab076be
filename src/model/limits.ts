import { InputError } from './input-error';

const BYTES_PER_MB = 1024 * 1024;

/** The largest input that Busbar takes. */
export const LIMITS = {
  trips: 10_000,
  stops: 2_000,
  sites: 100,
  scenarios: 400,
  dayTypes: 48,
  nodes: 2_000,
  chargerTypes: 200,
  moreBusTypes: 50,
  listedDeadheads: 500_000,
  shapePoints: 100_000,
  /** Of a list that states no other limit. */
  items: 10_000,
  /** Brackets within brackets, in JSON. */
  depth: 100,
  stepsPerDay: 1440,
  /** A week: a later trip is a time in the wrong unit. */
  latestMinute: 10_080,
  fileBytes: 50 * BYTES_PER_MB,
  zipBytes: 250 * BYTES_PER_MB,
  unzippedBytes: 2048 * BYTES_PER_MB,
} as const;

/** The largest size of a number, of either sign, and the smallest of one that must be above 0. */
export interface Limit {
  most: number;
  least?: number;
}

/**
 * By unit. They keep every product of fields far from the 1e20 that HiGHS takes for infinite. Money leaves room for a
 * currency of some millions to the euro.
 */
export const UNIT_LIMITS = {
  '': { most: 1e15 },
  buses: { most: 1e6, least: 0.01 },
  chargers: { most: 10_000 },
  factor: { most: 1000, least: 0.01 },
  share: { most: 1, least: 0.01 },
  'share a year': { most: 1 },
  '%': { most: 100 },
  years: { most: 1000, least: 0.1 },
  days: { most: 365, least: 0.01 },
  min: { most: 100_000, least: 0.01 },
  km: { most: 100_000 },
  'km/h': { most: 1000, least: 1 },
  '°': { most: 180 },
  '°C': { most: 100 },
  kW: { most: 1e7, least: 0.1 },
  kvar: { most: 1e7 },
  kVA: { most: 1e9, least: 0.1 },
  kWh: { most: 1e7, least: 0.1 },
  'kWh/km': { most: 100 },
  'kW/kW': { most: 100 },
  'kW/kWh': { most: 1000 },
  kV: { most: 2000, least: 0.1 },
  pu: { most: 100, least: 0.1 },
  Ω: { most: 100_000 },
  'L/km': { most: 100, least: 0.01 },
  'kg/km': { most: 1000 },
  'kg/MWh': { most: 10_000 },
  'to 1 EUR': { most: 1e8, least: 1e-6 },
  money: { most: 1e13 },
  'money/day': { most: 1e20 },
  'money/h': { most: 1e9 },
  'money/km': { most: 1e9 },
  'money/kW': { most: 1e11 },
  'money/kW a month': { most: 1e9 },
  'money/kWh': { most: 1e11 },
  'money/MWh': { most: 1e11 },
  'money/t': { most: 1e10 },
} as const satisfies Record<string, Limit>;

export type Unit = keyof typeof UNIT_LIMITS;

/** Refuses JSON so deep that code which walks it would run out of stack. */
export function refuseDeepNesting(value: unknown, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.depth)
    throw new InputError(`Its brackets are nested over ${LIMITS.depth} deep, which is the limit. Check what wrote it.`);
  for (const child of Object.values(value)) refuseDeepNesting(child, depth + 1);
}

/** Call it with the size alone, before reading the file. */
export function refuseLargeFile(byteCount: number, limitBytes: number = LIMITS.fileBytes): void {
  if (byteCount <= limitBytes) return;
  const [size, limit] = [byteCount, limitBytes].map((bytes) => Math.ceil(bytes / BYTES_PER_MB));
  throw new InputError(`The file is too large: ${size} MB, and the limit is ${limit} MB. Use a smaller part of it.`);
}
