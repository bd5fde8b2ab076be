import { DEFAULT_METER_MINUTES } from '../../analysis/peaks';
import { busTypesOf, DEFAULT_CELSIUS } from '../../model/bus-types';
import type { Case, Stop } from '../../model/case';
import { routesOf, servicesOf } from '../../model/edits/timetable';
import type { Range } from '../../model/fields';
import { quote, quoteSome, type FaultPath } from '../../model/input-error';
import { isSameData } from '../../model/same-case';
import { fieldText, readNumber } from '../widgets/typed-number';
import { unitText } from '../../figures/units';
import { fieldAt, type Field } from './field-info';
import { valueAt } from '../../model/paths';

export type Reading = { value: unknown } | { problem: string };

/** How one field is shown as text, and how typed text is read back. */
export interface Codec {
  field: Field;
  unit: string;
  isNumeric: boolean;
  /** What an empty field means. */
  placeholder?: string;
  /** The id of a datalist of likely values. */
  suggestions?: 'data-stops' | 'data-nodes' | 'data-bus-types' | 'data-places';
  show(value: unknown): string;
  /** `held` is the value that the text replaces. */
  read(typed: string, held?: unknown): Reading;
}

type Form = Pick<Codec, 'show' | 'read'> & Partial<Codec>;

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** As timetables write it: 25:10 is ten past one in the night after. */
const SERVICE_TIME: Form = {
  unit: '',
  isNumeric: true,
  show(minutes) {
    const seconds = Math.round(Number(minutes) * 60);
    const clock = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
    return seconds % 60 ? `${clock}:${twoDigits(seconds % 60)}` : clock;
  },
  read(typed) {
    const match = /^(\d{1,3})[:.]([0-5]\d)(?:[:.]([0-5]\d))?$/.exec(typed);
    if (!match) return { problem: 'Enter a time such as 06:30, or 25:10 for after midnight.' };
    return { value: Number(match[1]) * 60 + Number(match[2]) + Number(match[3] ?? 0) / 60 };
  },
};

function numberForm({ unit, range = {} }: Field, currency: string, usual: unknown): Form {
  const scale = unit?.startsWith('share') ? 100 : 1;
  const scaled = (value: unknown) => (typeof value === 'number' ? value * scale : undefined);
  const shownRange: Range = { ...range, min: scaled(range.min), above: scaled(range.above), max: scaled(range.max) };
  return {
    unit: scale === 100 ? '%' : unitText(unit, currency),
    isNumeric: true,
    show: (value) => fieldText(scale === 100 ? Number((Number(value) * scale).toPrecision(6)) : Number(value)),
    read(typed, held = usual) {
      const reading = readNumber(scale === 100 ? typed.replace(/%$/, '') : typed, shownRange, scaled(held));
      return 'problem' in reading ? reading : { value: Number((reading.value / scale).toPrecision(12)) };
    },
  };
}

const labelsOfStops = new WeakMap<Stop[], Map<string, string>>();

/** Each stop's name by its id, with the id added where the name alone would not tell which it is. */
export function stopLabels(stops: Stop[]): Map<string, string> {
  let labels = labelsOfStops.get(stops);
  if (labels) return labels;
  const uses = new Map<string, number>();
  for (const { name } of stops) uses.set(name, (uses.get(name) ?? 0) + 1);
  labels = new Map(stops.map(({ id, name }) => [id, name && uses.get(name) === 1 ? name : `${name} (${id})`.trim()]));
  labelsOfStops.set(stops, labels);
  return labels;
}

function stopForm({ stops }: Case): Form {
  const labels = stopLabels(stops);
  return {
    suggestions: 'data-stops',
    show: (id) => labels.get(String(id)) ?? String(id),
    read(typed) {
      const stop =
        stops.find(({ id }) => labels.get(id) === typed) ??
        stops.find(({ id }) => id === typed) ??
        stops.find(({ id }) => labels.get(id)?.toLowerCase() === typed.toLowerCase());
      return stop
        ? { value: stop.id }
        : { problem: `There is no stop ${quote(typed)}. Choose one, or add it to Stops.` };
    },
  };
}

/** Names with commas between them. A known one may hold a comma itself. Without `noun`, new ones are taken too. */
function namesForm(known: string[], noun?: string): Form {
  const plain = (name: string) => name.replace(/\s*[,;]\s*/g, ',').trim();
  const find = (typed: string) =>
    known.find((name) => plain(name) === typed) ??
    known.find((name) => plain(name).toLowerCase() === typed.toLowerCase());
  return {
    show: (names) => (names as string[]).join(', '),
    read(typed) {
      const [words, names] = [plain(typed).split(',').filter(Boolean), new Set<string>()];
      while (words.length) {
        const last = words.findLastIndex((_, at) => find(words.slice(0, at + 1).join()));
        const name = words.splice(0, Math.max(1, last + 1)).join();
        if (noun && last < 0)
          return {
            problem: `There is no ${noun} ${quote(name)}. Choose from ${quoteSome(known)}, with commas between.`,
          };
        names.add(find(name) ?? name);
      }
      return names.size ? { value: [...names] } : { problem: 'Enter names, with commas between.' };
    },
  };
}

const LIST_FORMS: Partial<Record<string, (busCase: Case) => Form>> = {
  'trips.busTypes': (busCase) => ({
    ...namesForm(
      busTypesOf(busCase).map(({ id }) => id),
      'bus type',
    ),
    suggestions: 'data-bus-types',
    placeholder: 'any',
  }),
  'trips.services': (busCase) => ({ ...namesForm(servicesOf(busCase)), placeholder: 'every day' }),
  'days.scenarios': ({ scenarios }) => ({
    ...namesForm(
      scenarios.map(({ name }) => name),
      'scenario',
    ),
    placeholder: 'all',
  }),
  routeGroups: (busCase) => namesForm(routesOf(busCase), 'route'),
};

const PLACE: Form = {
  suggestions: 'data-places',
  placeholder: 'any site',
  show: String,
  read: (typed) =>
    /^(depot|terminal)$/i.test(typed)
      ? { value: typed.toLowerCase() }
      : { problem: 'Enter depot or terminal, or leave it empty for any site.' },
};

function formOf(busCase: Case, path: FaultPath, field: Field): Form {
  const shape = path.filter((key) => typeof key === 'string').join('.');
  if (/^trips\.(start|end)$/.test(shape)) return SERVICE_TIME;
  if (/^((trips|deadhead\.table)\.(from|to)|(fixed\.)?sites\.stop)$/.test(shape)) return stopForm(busCase);
  if (LIST_FORMS[shape]) return LIST_FORMS[shape](busCase);
  if (shape === 'chargerTypes.onlyAt') return PLACE;
  if (field.type === 'number') return numberForm(field, busCase.currency, valueAt(busCase, path));
  return {
    suggestions: /^(sites\.node|grid\.root|grid\.lines\.(from|to))$/.test(shape) ? 'data-nodes' : undefined,
    show: String,
    read: (typed) => (field.required && !typed ? { problem: 'Enter a name.' } : { value: typed }),
  };
}

/** What these fields count as when they are left out, where that is not simply nothing. */
const PLACEHOLDERS: Partial<Record<string, string>> = {
  celsius: String(DEFAULT_CELSIUS),
  chargingEfficiency: '100',
  meterMinutes: String(DEFAULT_METER_MINUTES),
  busesPerDepotCharger: 'no limit',
  mostBuses: 'no limit',
  maxKva: 'no limit',
  service: 'every trip',
};

/** Whatever it reads has the form that the schema asks for. Faults across fields are left to the validation. */
export function codecAt(busCase: Case, path: FaultPath, field = fieldAt(path)): Codec {
  const form = formOf(busCase, path, field);
  const inherited = path[0] === 'days' && path[2] === 'celsius' ? busCase.celsius?.toString() : undefined;
  return {
    field,
    unit: '',
    isNumeric: false,
    placeholder: field.optional ? (inherited ?? PLACEHOLDERS[String(path.at(-1))]) : undefined,
    ...form,
    show: (value) => (value === undefined ? '' : form.show(value)),
    read: (typed, held) => (field.optional && !typed.trim() ? { value: undefined } : form.read(typed.trim(), held)),
  };
}

/** The numbers of a typed or pasted profile, in a row or a column. `usual` is the size of those that it replaces. */
export function readProfile(typed: string, range: Range, usual?: number): { values: number[] } | { problem: string } {
  const spaced = typed.split(/[\s;]+/).filter(Boolean);
  // A comma is a decimal mark only where something else parts the numbers.
  const isCommaList = spaced.some((word) => /,$|,.*,/.test(word));
  const words = isCommaList ? typed.split(/[\s;,]+/).filter(Boolean) : spaced;
  // One comma that is plainly a decimal mark settles them all, and in a list a point always is one.
  const isDecimal = (word: string) =>
    isSameData(readNumber(word, {}, usual), { value: Number(word.replace(',', '.')) });
  const hasDecimalCommas = words.some((word) => word.includes(',') && isDecimal(word));
  const values: number[] = [];
  for (const word of words) {
    const number = Number(hasDecimalCommas ? word.replace(',', '.') : word);
    const reading = readNumber(Number.isFinite(number) ? String(number) : word, range, usual);
    if ('problem' in reading) return { problem: `Value ${values.length + 1}, ${quote(word)}: ${reading.problem}` };
    values.push(reading.value);
  }
  if (!values.length || values.length % 24)
    return {
      problem: `There are ${values.length} values. Give 24, 48 or 96: one for each hour, half or quarter hour.`,
    };
  return { values };
}
