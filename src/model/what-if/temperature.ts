import { DEFAULT_CELSIUS } from '../bus-types';
import type { Case } from '../case';
import { withFields } from '../paths';
import { slider, type Slider } from './slider';

const rounded = (celsius: number) => Number(celsius.toFixed(9)) + 0;

function extremes({ days, celsius: usual = DEFAULT_CELSIUS }: Case) {
  const all = days?.length ? days.map(({ celsius = usual }) => celsius) : [usual];
  return { coldest: Math.min(...all), spread: Math.max(...all) - Math.min(...all) };
}

/** In a year it reads the coldest day type, which is hardest on the buses, and the others keep their distance from it. */
export const TEMPERATURE: Slider = {
  ...slider({
    id: 'temperature',
    label: 'Temperature',
    hint: 'The air outside. Heating and cooling draw on the battery for as long as a bus is moving. In a year it is that of the coldest day type, and the others move with it.',
    unit: '°C',
    range: (busCase) => ({ min: -90, max: Math.max(extremes(busCase).coldest, 60 - extremes(busCase).spread) }),
    span: (original, origin) => ({
      min: Math.min(-25, original),
      max: Math.max(Math.ceil(35 - (origin ? extremes(origin).spread : 0)), original),
      step: 1,
    }),
    lacks: ({ bus, moreBusTypes = [] }) =>
      [bus, ...moreBusTypes].some((type) => !type.fuel && type.auxiliary?.length)
        ? undefined
        : 'a bus type with "auxiliary" power for heating and cooling',
    remark: (busCase) => (extremes(busCase).spread ? '°C, coldest' : undefined),
  }),
  read: ({ busCase }) => extremes(busCase).coldest,
  write(busCase, coldest, origin) {
    const moved = (celsius: number) => rounded(celsius - extremes(busCase).coldest + coldest);
    const celsius = moved(busCase.celsius ?? DEFAULT_CELSIUS);
    const isLeftOut = origin && origin.celsius === undefined && celsius === DEFAULT_CELSIUS;
    const isUsed = busCase.days?.some((day) => day.celsius === undefined) ?? true;
    const days = busCase.days?.map((day) =>
      day.celsius === undefined ? day : { ...day, celsius: moved(day.celsius) },
    );
    return { busCase: withFields(busCase, { days, ...(isUsed && { celsius: isLeftOut ? undefined : celsius }) }) };
  },
};
