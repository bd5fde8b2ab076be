import { folded } from './headers';
import { monthOfName } from './stamps';

/** From Monday, in English, German, Swedish, Danish and Norwegian, French, Spanish, Dutch, Italian and Portuguese. The start of a name will do. */
const DAY_NAMES = [
  'monday tuesday wednesday thursday friday saturday sunday',
  'montag dienstag mittwoch donnerstag freitag samstag sonntag',
  'mandag tisdag onsdag torsdag fredag lordag sondag',
  'mandag tirsdag onsdag torsdag fredag lørdag søndag',
  'lundi mardi mercredi jeudi vendredi samedi dimanche',
  'lunes martes miercoles jueves viernes sabado domingo',
  'maandag dinsdag woensdag donderdag vrijdag zaterdag zondag',
  'lunedi martedi mercoledi giovedi venerdi sabato domenica',
  'segunda terca quarta quinta sexta sabado domingo',
].map((names) => names.split(' '));
const GROUPS: [RegExp, string][] = [
  [/\b(weekends?|wochenende|helg(er)?|fin de semana)\b/g, 'saturday-sunday'],
  [
    /\b(week ?days?|work(ing)? ?days?|werktage?s?|vardag(ar)?|hverdage?r?|laborables?|l-v|werkdag(en)?|ferial[ei]|(dias )?uteis|semaine|m-?f|wkdy?)\b/g,
    'monday-friday',
  ],
  [/\b(daily|(every|all|any) ?days?|all week|taglich|alla dagar|dagligen|diario)\b/g, 'monday-sunday'],
];
const FILLER =
  /\b(only|and|und|och|et|y|service|((public|bank) |(?<=sun\w* (& |and )?))holidays?|feiertage?|helgdag(ar)?|festivos?)\b/g;
const RANGE_WORD = / ?(?:[-–—]|\b(?:to|through|thru|bis|till|au?)\b) ?/g;
export const SEASON =
  /\b(summer|winter|spring|autumn|fall|sommer|sommar|vinter|verano|invierno|ete|hiver|(non-?|no )?school(days?)?|holidays?|vacation|term|ferien|schule)\b/;

const WEEK_MASK = /^(?=.*[a-z1-7])[m1._-][t2._-][w3._-][t4._-][f5._-][s6._-][s7._-]$/i;

/** As "Nov-Mar" or "June to September". */
export const isMonths = (label: string): boolean => {
  const ends = folded(label).split(RANGE_WORD);
  return (
    ends.length === 2 &&
    ends.every((end) => /^([a-z]{3,4}\.?|[a-z]+(uary?|ch|il|ust|ber))$/.test(end) && monthOfName(end))
  );
};

export const WEEK = [0, 1, 2, 3, 4, 5, 6];
export const dayName = (day: number): string => DAY_NAMES[0][day].replace(/^./, (initial) => initial.toUpperCase());

function dayOfWord(word: string, shortest: number): number | undefined {
  const fits = (name: string) =>
    (word.length >= shortest && name.startsWith(word)) ||
    (word.startsWith(name) && /^(s|ar|er?)?$/.test(word.slice(name.length)));
  return DAY_NAMES.map((names) => names.findIndex(fits)).find((day) => day >= 0);
}

const spelledOut = (label: string) =>
  GROUPS.reduce((text, [group, days]) => text.replace(group, days), folded(label).replaceAll('_', ' ')).replace(
    RANGE_WORD,
    '-',
  );

/** The days, from 0 for Monday, of a label such as "Mon-Fri", "Sat, Sun", "MTWTF--" or "1111100". Undefined if it says more or less. */
export function daysOf(label: string): number[] | undefined {
  if (/^[01]{7}$/.test(label)) return WEEK.filter((day) => label[day] === '1');
  if (WEEK_MASK.test(label)) return WEEK.filter((day) => /[a-z1-7]/i.test(label[day]));
  const parts = spelledOut(label.slice(0, 100))
    .replace(FILLER, ' ')
    .replaceAll('.', '')
    .split(/[\s,;&+/]+/)
    .filter(Boolean);
  const days = parts.flatMap((part) => {
    const ends = part.split('-').map((word) => dayOfWord(word, 2) ?? NaN);
    const [first, last] = [ends[0], ends[ends.length - 1]];
    if (ends.includes(NaN)) return NaN;
    return ends.length > 2 ? ends : WEEK.filter((day) => (day - first + 7) % 7 <= (last - first + 7) % 7);
  });
  return days.length && !days.includes(NaN) ? WEEK.filter((day) => days.includes(day)) : undefined;
}

/** What a title such as "Route 5, Saturdays, towards town" says about its days and season. Empty if nothing. */
export function dayWordsOf(title: string): string {
  if (daysOf(title)) return title;
  const isDays = (part: string) =>
    part.split('-').every((word, _, all) => dayOfWord(word, all.length > 1 ? 2 : Infinity) !== undefined);
  const parts = spelledOut(title.slice(0, 200)).match(/\p{L}+(-\p{L}+)?/gu) ?? [];
  return parts
    .filter((part) => isDays(part) || SEASON.test(part))
    .join(' ')
    .replace(/(?<!\p{L})\p{L}/gu, (initial) => initial.toUpperCase());
}
