import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importGtfs } from '../../../src/formats/import/gtfs/import-gtfs';
import { readFeed } from '../../../src/formats/import/gtfs/read-feed';
import { fileOfBytes } from '../../../src/formats/tabular/input-file';
import { InputError } from '../../../src/model/input-error';
import { importTown, TOWN, zipOf } from '../../support/gtfs';

const importZip = async (bytes, onProgress) => importGtfs(await readFeed([fileOfBytes('town.zip', bytes)], onProgress));
const inFolder = (folder) => Object.fromEntries(Object.entries(TOWN).map(([name, text]) => [folder + name, text]));

/** Rewrites the size that the zip's directory states for its last entry. */
function claiming(zip, size) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

describe('a zipped feed', () => {
  it('reads as its loose files do, from a nested folder too, with progress that ends at 1', async () => {
    const shares = [];
    const zip = zipOf({ ...inFolder('feed/'), '__MACOSX/feed/stops.txt': 'junk' });
    expect(await importZip(zip, ({ doneShare }) => shares.push(doneShare))).toEqual(await importTown());
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeCloseTo(1);
  });

  it('is refused by its size alone above 250 MB', async () => {
    const slice = () => expect.fail('It was read.');
    await expect(readFeed([{ name: 'large.zip', size: 251 * 2 ** 20, slice }])).rejects.toThrow(/limit is 250 MB/);
  });

  it('is refused if it says that it unpacks to more than 2 GB', async () => {
    await expect(importZip(claiming(zipOf(TOWN), 2 ** 31 + 1))).rejects.toThrow(/2 GB/);
  });

  it('is refused as soon as any entry passes the size that it claims', async () => {
    const zip = claiming(zipOf({ ...TOWN, 'unused.bin': new Uint8Array(2 ** 22) }), 100);
    await expect(importZip(zip)).rejects.toThrow(/size that its header says.*2 GB/);
  });

  it('is refused if a line never ends', async () => {
    await expect(importZip(zipOf({ ...TOWN, 'stop_times.txt': 'x'.repeat(2 ** 21) }))).rejects.toThrow(/over 1 MB/);
  });

  it('names the feeds of a zip that holds several', async () => {
    await expect(importZip(zipOf({ ...inFolder('a/'), ...inFolder('b/') }))).rejects.toThrow(/"a\/", "b\/"/);
    await expect(importZip(zipOf({ 'bus.zip': zipOf(TOWN) }))).rejects.toThrow(/other zips: "bus.zip"/);
  });

  it('gives the same trips or a clear error, whichever byte is damaged and wherever it is cut', async () => {
    const { trips } = (await importTown()).case;
    const property = fc.asyncProperty(
      fc.constantFrom(0, 6),
      fc.nat(),
      fc.option(fc.nat(255)),
      async (level, at, byte) => {
        const zip = zipOf(TOWN, { level, mtime: '2025-01-01' });
        const damaged = byte === null ? zip.subarray(0, at % zip.length) : zip.with(at % zip.length, byte);
        const result = await importZip(damaged).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
        else expect(result.case.trips).toEqual(trips);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
