import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildFeeder } from '../../src/grid/feeder';
import { nodeVoltages } from '../../src/grid/power-flow';
import { importFeeder } from '../../src/formats/import/feeder/import-feeder';
import { importProfile } from '../../src/formats/import/profiles/import-profile';
import { refusal } from '../support/input';

// Other people's files, which are not part of the project.
const FOLDER = new URL('../../../shared/data/', import.meta.url);

function read(folder, partOfName) {
  const name = readdirSync(new URL(folder, FOLDER)).find((file) => file.includes(partOfName));
  return readFileSync(new URL(`${folder}/${name}`, FOLDER));
}

describe.skipIf(!existsSync(FOLDER))('published feeders, prices and PV (skipped where the files are absent)', () => {
  // The voltages are from an independent Newton-Raphson run.
  it.each([
    ['case33bw', 3715, 0.91309, '18', []],
    ['case69', 3802.1, 0.90919, '65', []],
    ['case85', 2514.28, 0.87389, '54', ['below its voltage limit']],
    ['case141', 11_944.625, 0.92786, '87', []],
    ['case18', 11_600, 1.0195, '8', ['only come near']],
  ])('%s has %f kW, and %f pu at node %s', (name, kw, pu, node, warned) => {
    const { case: busCase, warnings } = importFeeder(read('matpower', name));
    const { grid } = busCase;
    const voltages = nodeVoltages(buildFeeder(grid), 1, [], 'ac');
    expect(grid.nodes.reduce((sum, other) => sum + other.kw, 0)).toBeCloseTo(kw, 2);
    expect(Math.min(...voltages)).toBeCloseTo(pu, name === 'case18' ? 3 : 4);
    expect(grid.nodes[voltages.indexOf(Math.min(...voltages))].id).toBe(node);
    const notes = [...warnings, ...busCase.assumptions.filter((text) => text.includes('only come near'))];
    expect(notes).toEqual(warned.map((words) => expect.stringContaining(words)));
  });

  it('asks about two substations, and refuses a mesh', () => {
    expect(refusal(() => importFeeder(read('matpower', 'case70da'))).flag).toBe('--root');
    expect(refusal(() => importFeeder(read('matpower', 'case9'))).message).toContain('loop 9 – 8 – 7 – 6 – 5 – 4 – 9');
  });

  it.each([
    ['prices', 'entsoe_old', '2023-10-17', 8, 186.5],
    ['prices', 'entsoe_old', '2023-07-16', 14, -60.04],
    ['prices', 'SE3_utc', '2024-01-16', 8, 275.59, { timeZone: 'Europe/Stockholm' }],
    ['prices', 'FI_15min', '2025-10-27', 8.25, 72.4],
    ['prices', 'FI_15min', '2025-10-26', 2, 2.81],
    ['prices', 'smard', '2025-10-27', 18, 126.54, { column: 'Deutschland/Luxemburg' }],
    ['prices', 'smard', '2025-10-27', 18, 134.53, { column: 'Schweden 4', timeZone: 'Europe/Stockholm' }],
    ['prices', 'energidataservice', '2023-10-30', 7, 77.14, { column: 'DK2' }],
    ['pv', 'Timeseries', '2023-06-21', 13, 0.554, { timeZone: 'Europe/London' }],
    ['pv', 'ninja', '2019-06-21', 12, 0.721, { timeZone: 'UTC' }],
    ['pv', 'pvwatts', '2024-06-21', 12, 0.608],
  ])('%s of %s on %s at hour %f is %f', (kind, name, date, hour, value, options = {}) => {
    const [scenario] = importProfile(kind, read(kind, name), { date, ...options }).case.scenarios;
    const profile = kind === 'pv' ? scenario.pv : scenario.price;
    expect(profile[(hour * profile.length) / 24]).toBeCloseTo(value, 3);
  });
});
