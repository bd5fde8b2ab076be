import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileOfBytes } from '../../src/formats/tabular/input-file';
import { dayTypesOf } from '../../src/model/days';
import { ImportReader } from '../../workers/import-reader';
import { starterIn } from '../support/places';

// Made-up files in layouts that people use, each with its command and its right values.
const FOLDER = new URL('../fixtures/inputs/', import.meta.url);
const INDEX = JSON.parse(readFileSync(new URL('index.json', FOLDER), 'utf8'));
/** Nothing in these says which they hold, so the dialog asks. */
const SUN_OR_DEMAND = ['zone-name-and-offset.json', 'header-of-several-rows.csv'];
const SKOVDE = starterIn(58.4, 13.85);

const total = (items, key) => items.reduce((sum, item) => sum + (item[key] ?? 0), 0);
const at = (profile, time) => profile[Math.floor(((time.slice(0, 2) * 60 + +time.slice(3)) * profile.length) / 1440)];

function optionsOf(flags) {
  const pairs = flags.flatMap((flag, index) =>
    index % 2
      ? []
      : [
          [
            flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
            flags[index + 1] === 'CASE' ? SKOVDE : Number(flags[index + 1]) || flags[index + 1],
          ],
        ],
  );
  return Object.fromEntries(pairs);
}

it.each(INDEX)("the dialog's reader knows $file, and reads it rightly", async ({ file, args, expect: right }) => {
  const [, kind, , ...flags] = args;
  const reader = new ImportReader();
  const { value: opened } = await reader.open([fileOfBytes(file, readFileSync(new URL(file, FOLDER)))], () => {});
  if (!right.refusal) expect(opened.guess ?? opened.kind).toBe(SUN_OR_DEMAND.includes(file) ? 'table' : kind);
  const idsOf = (name) => opened.overview.routes.filter(({ label }) => label === name).map(({ id }) => id);
  const { value, faults, question } = await (kind === 'gtfs'
    ? reader.gtfs({ ...optionsOf(flags), routeIds: flags[0] === '--routes' ? idsOf(flags[1]) : undefined })
    : reader.table(kind, optionsOf(flags)));
  if (right.refusal) return expect(question?.question ?? faults[0].message).toMatch(new RegExp(right.refusal));
  expect(faults ?? question).toBeUndefined();

  const { grid, scenarios } = value.case;
  const { trips } = dayTypesOf(value.case)[0].busCase;
  const starts = trips.map((trip) => trip.start);
  const read = {
    firstToLastStart: Math.max(...starts) - Math.min(...starts),
    priceRise: at(scenarios[0].price, '18:00') - at(scenarios[0].price, '03:00'),
    ...{ trips: trips.length, km: total(trips, 'km'), tripMinutes: total(trips, 'end') - total(trips, 'start') },
    ...{ nodes: grid.nodes.length, baseKv: grid.baseKv, rootVoltage: grid.rootVoltage },
    ...{
      totalKw: total(grid.nodes, 'kw'),
      totalROhm: total(grid.lines, 'rOhm'),
      totalMaxKva: total(grid.lines, 'maxKva'),
    },
  };
  const { pvAt = {}, pricePerMwhAt = {}, tolerance = 0.0005, ...figures } = right;
  const pairs = [
    ...Object.entries(figures).map(([key, figure]) => [read[key], figure]),
    ...Object.entries(pvAt).map(([time, figure]) => [at(scenarios[0].pv, time), figure]),
    ...Object.entries(pricePerMwhAt).map(([time, figure]) => [at(scenarios[0].price, time), figure]),
  ];
  for (const [got, figure] of pairs)
    expect(Math.abs(got - figure), `${got}, not ${figure}`).toBeLessThanOrEqual(tolerance * figure);
});
