// A link cannot name the controls that have come since it was written. One that hides most of the first release's 24
// has picked the few that a class should see, so it hides all later ones too, but for those that it shows.
import { SLIDERS } from '../../../model/what-if/sliders';
import { SWITCHES } from '../../../model/what-if/switches';

/** Never changes. */
// prettier-ignore
const FIRST_CONTROLS = [
  'battery', 'consumption', 'lowest-charge', 'highest-charge', 'layover', 'on-the-way', 'midday-depot', 'charging-limit',
  'sun', 'pv', 'storage', 'storage-from-grid', 'power-price', 'grid-fee', 'feed-in', 'bus-price', 'charger-price',
  'pv-price', 'storage-price', 'interest', 'other-demand', 'voltage-limit', 'ac', 'solver',
];

const CONTROLS = [...Object.values(SLIDERS), ...Object.values(SWITCHES)].map(({ id }) => id);

const idsIn = (list: string | null) => list?.split(',').filter(Boolean) ?? [];

/** The later controls that a list hides without naming them. */
const implied = (hidden: string[]) =>
  hidden.length > FIRST_CONTROLS.length / 2
    ? CONTROLS.filter((id) => !FIRST_CONTROLS.includes(id) && !hidden.includes(id))
    : [];

/** The fields `hide` and `show`. Undefined where one has nothing to hold. */
export function writeHidden(hidden: string[] = []): [string, string | undefined][] {
  return [
    ['hide', hidden.join(',') || undefined],
    ['show', implied(hidden).join(',') || undefined],
  ];
}

export function readHidden(fields: URLSearchParams): string[] {
  const [hidden, shown] = [idsIn(fields.get('hide')), idsIn(fields.get('show'))];
  return [...hidden, ...implied(hidden).filter((id) => !shown.includes(id))];
}
