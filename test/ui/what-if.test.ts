import { describe, expect, test } from 'vitest';
import { applyLevels, NEUTRAL_LEVELS } from '../../src/model/levels';
import { caseFaults, parseCase } from '../../src/model/validate-case';
import { inputDifferences } from '../../src/ui/compare/input-differences';
import { CONTROL_GROUPS } from '../../src/ui/what-if/controls';
import { appliesTo } from '../../src/model/what-if/slider';
import { SLIDERS } from '../../src/model/what-if/sliders';
import { SWITCHES } from '../../src/ui/what-if/switches';
import { exampleCase, rulesCase } from '../support/cases';

const stateOf = (base, levels = NEUTRAL_LEVELS) => ({ base, levels, busCase: applyLevels(base, levels) });

function slide(slider, base, value, origin = base) {
  const rewrite = slider.write(base, value, origin);
  return rewrite.levels ? stateOf(base, { ...NEUTRAL_LEVELS, ...rewrite.levels }) : stateOf(rewrite.busCase);
}

test('the panel holds every control once', () => {
  const ids = CONTROL_GROUPS.flatMap((group) => group.controls.map(({ id }) => id));
  expect(ids.toSorted()).toEqual([...Object.values(SLIDERS), ...Object.values(SWITCHES)].map(({ id }) => id).sort());
  expect(new Set(ids).size).toBe(ids.length);
});

describe.each(['skovde-seasons', 'skovde-paper-investments'])('%s', (name) => {
  const origin = exampleCase(name);

  const sliders = Object.values(SLIDERS).filter((slider) => appliesTo(slider, origin));

  test.each(sliders)('both ends of $label give a valid case that Compare tells apart', (slider) => {
    const original = slider.read(stateOf(origin));
    const { min, max } = slider.span(original, origin);
    expect(original).toBeGreaterThanOrEqual(min);
    expect(original).toBeLessThanOrEqual(max);
    for (const value of [min, max]) {
      const state = slide(slider, origin, value);
      expect(slider.read(state)).toBe(value);
      expect(caseFaults(state.busCase)).toEqual([]);
      expect(inputDifferences([origin, state.busCase]).length > 0).toBe(value !== original);
      if (state.levels === NEUTRAL_LEVELS)
        expect(slide(slider, state.busCase, original, origin).busCase).toStrictEqual(origin);
    }
    expect(origin).toEqual(exampleCase(name));
  });

  test.each(Object.values(SWITCHES))('$label flips, and flips back to the very same case', (toggle) => {
    const on = toggle.read(origin);
    const flipped = toggle.write(origin, !on, origin);
    expect(toggle.read(flipped)).toBe(!on);
    expect(caseFaults(flipped)).toEqual([]);
    expect(inputDifferences([origin, flipped])).not.toEqual([]);
    expect(toggle.write(flipped, on, origin)).toEqual(origin);
  });
});

test('a percentage is stored as a share, and Compare writes it as typed', () => {
  const origin = exampleCase('skovde');
  const { busCase } = slide(SLIDERS.interest, origin, 7);
  expect(busCase.interestRate).toBe(0.07);
  expect(inputDifferences([origin, busCase])).toEqual([{ label: 'Interest', values: ['5%', '7%'] }]);
});

test('without charging on the way, the depot alone may have chargers', () => {
  const origin = exampleCase('skovde');
  const { fixed } = SWITCHES.onTheWay.write(origin, false, origin);
  const outside = origin.sites.filter(({ stop }) => stop !== 'depot');
  expect(fixed.sites).toEqual(outside.map(({ stop }) => ({ stop, chargers: {} })));
});

test('a priced battery takes energy by its weight, and one that comes with the bus does not', () => {
  const busAfter = (name) => slide(SLIDERS.battery, exampleCase(name), 450).busCase.bus;
  expect(busAfter('skovde-seasons')).toMatchObject({ batteryKwh: 450, kwhPerKm: 0.823 });
  expect(busAfter('skovde')).toEqual({ ...exampleCase('skovde').bus, batteryKwh: 450 });
});

test('a cap on electric buses holds for all battery types together, and frees the diesels', () => {
  const origin = rulesCase(1);
  expect(appliesTo(SLIDERS.electricBuses, origin)).toBe(false);
  origin.moreBusTypes.push(rulesCase(2).moreBusTypes[0]);
  const { bus, moreBusTypes } = slide(SLIDERS.electricBuses, origin, 1).busCase;
  expect([bus, ...moreBusTypes].map((type) => type.mostBuses)).toEqual([1, 0, undefined]);
});

test('the end of that slider says so where it bans diesel, since the step below it may then be cheaper', () => {
  const origin = parseCase(exampleCase('skovde-seasons'));
  const { remark } = SLIDERS.electricBuses;
  const free = { ...origin, moreBusTypes: origin.moreBusTypes.map((type) => ({ ...type, mostBuses: undefined })) };
  const capped = slide(SLIDERS.electricBuses, origin, 9).busCase;
  expect([origin, free, capped].map(remark)).toEqual(['no diesel', 'no limit', undefined]);
});
