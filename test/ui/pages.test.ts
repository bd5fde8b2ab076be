import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLink } from '../../src/formats/files/link/read-link';
import { writeLink } from '../../src/formats/files/link/write-link';
import { BUILT_IN } from '../../src/ui/lessons/catalogue';
import { findPage } from '../../src/ui/shell/tabs';
import { EXAMPLES } from '../../src/model/examples';
import { arrangeControls, CONTROL_GROUPS } from '../../src/ui/what-if/controls';

const words = (text) => text.split(/\s+/);
const idsOf = (items) => items.map(({ id }) => id);
const CONTROLS = idsOf(CONTROL_GROUPS.flatMap((group) => group.controls));
const FIRST_CONTROLS = words(`battery consumption lowest-charge highest-charge layover charging-limit sun bus-price
  charger-price pv-price storage-price interest power-price grid-fee feed-in other-demand voltage-limit pv storage
  on-the-way midday-depot storage-from-grid ac`);
const SECOND_CONTROLS = words(`temperature electric-buses buses-per-charger peak-charge diesel-price carbon-price
  driver-pay battery-price`);

test('every view and part of a link of release 1.0 opens its own page', () => {
  const labels = {
    plan: 'Plan',
    buses: 'Buses',
    energy: 'Energy',
    grid: 'Grid',
    method: 'Step by step',
    'method steps': 'Step by step',
    'method cuts': 'Cuts',
    'method workers': 'Workers',
    'method model': 'Equations',
    explore: 'Why',
    'explore why': 'Why',
    'explore sweep': 'Sweep',
    'explore trust': 'Trust',
    compare: 'Compare',
    data: 'Tables',
    lessons: 'Guided lessons',
    challenge: 'Beat the planner',
    'grid unknown': 'Grid',
    unknown: 'Plan',
  };
  expect(Object.keys(labels).map((place) => findPage(...words(place)).label)).toEqual(Object.values(labels));
});

test('every example, lesson and control that such a link can name is still there', () => {
  const examples =
    'skovde-seasons skovde-showcase skovde skovde-summer skovde-strained skovde-paper-investments skovde-year village';
  const lessons = 'fleet battery arrival feeder sun average-day benders paper';
  const holding = (text) => expect.arrayContaining(words(text));
  expect(idsOf(EXAMPLES)).toEqual(holding(examples));
  expect(idsOf(BUILT_IN.map(({ lesson }) => lesson))).toEqual(holding(lessons));
  expect(CONTROLS).toEqual(expect.arrayContaining([...FIRST_CONTROLS, ...SECOND_CONTROLS]));
});

test('such a link that leaves a class one control still does, and a new link hides just what it is told to', async () => {
  const hiddenBy = async (hash) => (await readLink(hash, async () => undefined)).hiddenControls;
  const hidden = await hiddenBy(`#hide=${FIRST_CONTROLS.slice(1)},solver&v=1`);
  expect(CONTROLS.filter((id) => !hidden.includes(id))).toEqual(['battery']);
  // As the second release wrote it, to leave the battery and the temperature.
  const second = await hiddenBy(`#hide=${FIRST_CONTROLS.slice(1)},${SECOND_CONTROLS.slice(1)}&show=temperature&v=1`);
  expect(CONTROLS.filter((id) => !second.includes(id))).toEqual(['battery', 'temperature']);
  await fc.assert(
    fc.asyncProperty(fc.subarray(CONTROLS), async (hiddenControls) => {
      expect(await hiddenBy((await writeLink({ hiddenControls })).hash)).toEqual(hiddenControls);
    }),
    { seed: 1 },
  );
});

test('the panel opens on six controls, whichever a teacher has left, and loses none', () => {
  const all = CONTROL_GROUPS.flatMap((group) => group.controls);
  for (const shown of [all, all.filter(({ kind, id }) => kind === 'switch' || id.endsWith('-price')), all.slice(-2)]) {
    const { first, more } = arrangeControls((control) => shown.includes(control));
    expect(first).toHaveLength(Math.min(6, shown.length));
    expect(idsOf([...first, ...more.flatMap(({ controls }) => controls)]).sort()).toEqual(idsOf(shown).sort());
  }
});
