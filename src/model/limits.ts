import { InputError } from './input-error';

const BYTES_PER_MB = 1024 * 1024;

/** The largest input that Busbar takes. */
export const LIMITS = {
  trips: 10_000,
  stops: 2_000,
  sites: 100,
  scenarios: 400,
  nodes: 2_000,
  stepsPerDay: 1440,
  /** A week: a later trip is a time in the wrong unit. */
  latestMinute: 10_080,
  fileBytes: 50 * BYTES_PER_MB,
  zipBytes: 250 * BYTES_PER_MB,
  unzippedBytes: 2048 * BYTES_PER_MB,
} as const;

/** Call it with the size alone, before reading the file. */
export function refuseLargeFile(byteCount: number, limitBytes: number = LIMITS.fileBytes): void {
  if (byteCount <= limitBytes) return;
  const [size, limit] = [byteCount, limitBytes].map((bytes) => Math.ceil(bytes / BYTES_PER_MB));
  throw new InputError(`The file is too large: ${size} MB, and the limit is ${limit} MB. Use a smaller part of it.`);
}
