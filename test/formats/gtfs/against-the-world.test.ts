import { expect, it } from 'vitest';
import { readFeed } from '../../../src/formats/import/gtfs/read-feed';
import { fileOfBytes } from '../../../src/formats/tabular/input-file';
import { importTown, TOWN, zipOf } from '../../support/gtfs';

const idsOf = (result) => result.case.trips.map((trip) => trip.id).filter((id) => !id.includes('@'));
const adding = (additions) =>
  Object.fromEntries(Object.entries(additions).map(([table, rows]) => [table, TOWN[table] + rows]));

it('plans no trip on which nobody may board, and keeps the buses where those start', async () => {
  const changes = adding({
    'stops.txt': '09,Lot 9,55.0,10.05\n',
    'trips.txt': 'pull,r1,work,b1,\nhome,r1,work,b2,\n',
    'stop_times.txt':
      'pull,07:30:00,07:30:00,09,1,1,1\npull,07:50:00,07:50:00,01,2,0,1\nhome,24:15:00,24:15:00,04,1,1,1\nhome,24:30:00,24:30:00,03,2,1,0\n',
  });
  changes['stop_times.txt'] = changes['stop_times.txt'].replace('sequence', 'sequence,pickup_type,drop_off_type');
  const result = await importTown(changes);
  expect(idsOf(result)).toEqual(['out', 'back', 'late']);
  expect(result.skipped.join()).toContain('2 trips on which nobody may board');
  expect(result.case.stops.find(({ id }) => id === result.case.depots[0])).toMatchObject({ lat: 55, lon: 10.05 });
});

it('names a stray stop: it is left out where the others show it, and else asked about', async () => {
  const moved = (stop) => ({
    'stops.txt': TOWN['stops.txt'].replace(`${stop},10.0`, `10.0,${stop}`),
    'frequencies.txt': undefined,
  });
  const between = await importTown({
    ...moved('55.03'),
    'trips.txt': TOWN['trips.txt'].replace('shuttle,r2,work,,\n', ''),
  });
  expect(between.case.trips[0].km).toBeCloseTo(1.2 * 6.672, 2);
  expect(between.case.assumptions.join()).toContain('stop "Skolgården" ("03", at 10, 55.03)');
  await expect(importTown(moved('55.06'))).rejects.toThrow(/"Hospital" \("04"\).*--accept/);
});

it('drops a service that copies another, but not a relief bus', async () => {
  const copying = (...ids) =>
    adding({
      'calendar.txt': 'new,1,1,1,1,1,0,0,20250303,20250330\n',
      'trips.txt': ids.map((id) => `${id}2,r1,new,,\n`).join(''),
      'stop_times.txt': ids
        .flatMap((id) =>
          TOWN['stop_times.txt'].match(new RegExp(`^${id},.*\n`, 'gm')).map((row) => row.replace(',', '2,')),
        )
        .join(''),
    });
  expect(idsOf(await importTown(copying('out', 'back', 'late')))).toEqual(['out', 'back', 'late']);
  expect(idsOf(await importTown(copying('out', 'back', 'late'), { accept: 'copies' }))).toHaveLength(6);
  expect(idsOf(await importTown(copying('out')))).toHaveLength(4);
});

it('lets a rush hour replace the headway around it', async () => {
  const { trips } = (await importTown(adding({ 'frequencies.txt': 'shuttle,13:20:00,13:40:00,600\n' }))).case;
  expect(trips.filter(({ route }) => route === '2').map(({ start }) => start)).toEqual([780, 800, 810]);
});

it('notes a feed whose trips never come back', async () => {
  const { assumptions } = await importTown(adding({ 'frequencies.txt': 'shuttle,06:00:00,12:00:00,600\n' }));
  expect(assumptions.join()).toContain('may lack the way back');
  expect((await importTown({})).assumptions.join()).not.toContain('the way back');
});

it('keeps apart the services 01 and 1, unless one calendar file has lost its zeros', async () => {
  const changes = (late) => ({
    'calendar.txt': TOWN['calendar.txt'].replace('work', '01'),
    'calendar_dates.txt': 'service_id,date,exception_type\n1,20250308,1\n',
    'trips.txt': TOWN['trips.txt'].replace('late,r1,work', `late,r1,${late}`).replaceAll('work', '01'),
  });
  expect(idsOf(await importTown(changes('1'), { date: '2025-03-08' }))).toEqual(['late']);
  expect(idsOf(await importTown(changes('01'), { date: '2025-03-08' }))).toEqual(['out', 'back', 'late']);
});

it.each([
  ['windows-1251', '\xd2\xee\xf0\xe3', 'Торг'],
  ['shift_jis', '\x93\x8c\x8b\x9e\x83\x5c', '東京ソ'],
])('asks for the encoding of names in %s', async (encoding, bytes, name) => {
  const stops = Buffer.from(TOWN['stops.txt'].replace('å', 'a').replace('Square A', bytes), 'latin1');
  const files = [fileOfBytes('town.zip', zipOf({ ...TOWN, 'stops.txt': stops }))];
  await expect(readFeed(files)).rejects.toMatchObject({
    choices: expect.arrayContaining([{ value: encoding, label: `${name} (${encoding})` }]),
  });
  expect(await readFeed(files, undefined, encoding)).toMatchObject({
    name: 'Östby Buss',
    stops: expect.arrayContaining([expect.objectContaining({ name })]),
  });
});
