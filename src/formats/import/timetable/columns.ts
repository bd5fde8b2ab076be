import { InputError, quote, quoteSome } from '../../../model/input-error';
import { either, optionName } from '../../../model/wording';
import { ask, askMore } from '../import-result';
import {
  columnNamed,
  findHeaderRow,
  isUnitsRow,
  matchColumns,
  names,
  plain,
  tableAt,
  withoutUnit,
} from '../../tabular/headers';
import { kmPerUnitIn } from '../../tabular/lengths';
import { isNumeric } from '../../tabular/numbers';
import { isOccasion } from '../row-kinds';
import { parseStamp } from '../../tabular/stamps';
import { cellsOf, columnsWhere, holdsMostly, type Sheet, type Table } from '../../tabular/types';

export const TIMETABLE_FIELDS = {
  id: 'trip id',
  route: 'route',
  from: 'first stop',
  to: 'last stop',
  start: 'departure time',
  end: 'arrival time',
  minutes: 'duration',
  headway: 'headway',
  until: 'last departure',
  runs: 'number of trips',
  km: 'distance',
  unit: 'unit of distance',
  kwh: 'energy',
  block: "operator's block",
  date: 'date',
  fromLat: "first stop's latitude",
  fromLon: "first stop's longitude",
  toLat: "last stop's latitude",
  toLon: "last stop's longitude",
} as const;

export type TimetableField = keyof typeof TIMETABLE_FIELDS;
export type Columns = Partial<Record<TimetableField, number>>;

const FIRST = '(from|origin|orig|start|starting|first|departure|depart|dep|source)';
const LAST = '(to|destination|dest|end|ending|last|final|arrival|arrive|arr|target)';
const STOP = '(stop|station|terminal|terminus|place|location|point)';
const LONGITUDE = '(lon|lng|long|longitude)';
const IN_MINUTES = '(min|mins|minute|minutes|hhmm)?';

/** English, and the commonest words of some other European languages. */
const VOCABULARY = {
  id: names('trip(id|no|nr|number|code)', 'trip|journey(id)?|tur(nr)?|fahrt(nr|nummer)?|course|viaje|rit', 'id|no|nr'),
  route: names(
    'route(shortname|name|no|number)?',
    'line(name|no|number)?|lin[ij]e|linja|ligne|linea|linha|(bus)?lijn|ruta',
    '(route|line)id|service',
  ),
  from: names(
    `${FIRST}${STOP}?(name)?|fran|fra|von|ab|de|desde|origen|origine|origem|van|da|start(haltestelle|ort|locatie)`,
    `${FIRST}${STOP}?id`,
  ),
  to: names(
    `${LAST}${STOP}?(name)?|till?|nach|bis|ziel|a|vers|hasta|destino|naar|destinazione|(end|ziel)(haltestelle|ort)|eindlocatie`,
    `${LAST}${STOP}?id`,
  ),
  start: names(
    `${FIRST}(s|time|sat|at)?${IN_MINUTES}|leaves?|first(departure|bus|trip)|begin|avgang(stid)?|afgang|abfahrt(szeit)?|ab|salida|partida|partenza|vertrek|lahto|start(tij?d|zeit)`,
    'time',
  ),
  end: names(
    `${LAST}(s|time|sat|at)?${IN_MINUTES}|finish|ankomst(tid)?|ankunft(szeit)?|an|ende|arrivee|llegada|chegada|arrivo|aankomst|slut(tid)?|endzeit|eindtijd`,
  ),
  minutes: names(
    `(trip)?(duration|(run|running|travel|journey|trip)time)(in)?${IN_MINUTES}|min|mins|minutes|dauer|fahrzeit|restid|duree|duracion`,
  ),
  headway: names(
    '(headway|freq|frec|every|repeatevery|interval|takt|cadenc|cadenz|turtathet|vuorovali)\\w*|(trips|buses|departures)(per|an)?h(our|r)?',
  ),
  until: names(
    '(repeat)?(until|untill|through)\\w*|last(departure|dep|bus|trip|start)(time)?|letzte\\w+|sista\\w+|dernier\\w*|ultim\\w+',
  ),
  runs: names('(no|number|count)of(trips|runs|departures)|repeats|repetitions'),
  km: names(
    '(trip|route)?(distance|dist|length)(in)?(km|m|mi|miles|ft|feet|met(er|re)s)?|(trip)?km|mileage|kilomet(er|re)s?|miles|stracka|avstand|langd|lange|strecke|entfernung|distanz|distancia|distanza|afstand',
  ),
  kwh: names('(trip)?(energy|consumption|energi|energie|verbrauch)?(use)?kwh|energy|energie?'),
  block: names('block(id|no|number)?|rotation(id)?|omlopp|(umlauf|omloop)(nr|nummer)?', 'duty|vehicle(id)?'),
  unit: names('(distance)?units?'),
  date: names('(service|operating)?date|datum|dato|fecha'),
  fromLat: names(`${FIRST}${STOP}?lat(itude)?|lat(itude)?(${FIRST}|1)`),
  fromLon: names(`${FIRST}${STOP}?${LONGITUDE}|${LONGITUDE}(${FIRST}|1)`),
  toLat: names(`${LAST}${STOP}?lat(itude)?|lat(itude)?(${LAST}|2)`),
  toLon: names(`${LAST}${STOP}?${LONGITUDE}|${LONGITUDE}(${LAST}|2)`),
};
const FEWEST_KNOWN_HEADERS = 3;
const SAMPLE_ROWS = 50;
/** A time so long after a trip's arrival is not that trip's own. */
const LATE_MINUTES = 60;

export const looksLikeTimetable = (sheet: Sheet): boolean =>
  findHeaderRow(sheet, VOCABULARY).fieldCount >= FEWEST_KNOWN_HEADERS;

/** Under the header that names the most fields, or else under the row before the first with a time in it. */
export function findTimetable(sheet: Sheet): Table {
  const { index, fieldCount } = findHeaderRow(sheet, VOCABULARY);
  if (fieldCount >= FEWEST_KNOWN_HEADERS) return tableAt(sheet, index);
  const firstTrip = sheet.rows.findIndex(
    ({ cells }) => cells.length > 3 && cells.some((cell) => isNumeric(cell) || parseStamp(cell)?.minute !== undefined),
  );
  const hasUnits = firstTrip > 1 && isUnitsRow(sheet.rows[firstTrip - 1]);
  return tableAt(sheet, firstTrip < 0 ? index : firstTrip - (hasUnits ? 2 : 1));
}

/** From "km=Length,start=Leaves". A field with nothing after it takes no column. */
function givenColumns({ headers }: Table, text = ''): Columns {
  const fields = Object.keys(TIMETABLE_FIELDS) as TimetableField[];
  const given: Columns = {};
  for (const pair of text.split(/,(?=\s*\w+=)/).filter((part) => part.trim())) {
    const [key, ...rest] = pair.split('=');
    const header = rest.join('=').trim();
    const field = fields.find((known) => plain(known) === plain(key));
    if (!field || !rest.length)
      throw new InputError(
        `Give ${optionName('--column')} as FIELD=HEADER, such as km=Length. The fields are ${fields.join(', ')}.`,
      );
    const column = columnNamed(headers, header);
    if (header && column < 0)
      throw new InputError(
        `There is no column ${quote(header)}. ${either('Give --column', 'Choose')} one of ${quoteSome(headers, 20)}.`,
      );
    given[field] = header ? column : undefined;
  }
  return given;
}

/** By name, and by content where a name such as "Start" fits both a stop and a time. */
export function matchTimetableColumns(table: Table, corrections?: string): Columns {
  const sample = { ...table, rows: table.rows.slice(0, SAMPLE_ROWS) };
  const mostly = (column: number, test: (cell: string) => unknown) => holdsMostly(cellsOf(sample, column), test);
  const suits = (field: TimetableField, column: number) => {
    const name = plain(withoutUnit(table.headers[column]));
    const isTimes = mostly(column, parseStamp);
    const isTimeName = /^(start|end|dep|arr)/.test(name) && !new RegExp(`${STOP}|name|id`).test(name);
    const holdsTimes = isTimes || (mostly(column, isNumeric) && isTimeName);
    if (field === 'route' && name === 'service')
      return !isOccasion(sample, column) && !mostly(column, (cell) => /^(yes|no|true|false)$/i.test(cell));
    if (field === 'headway') return mostly(column, (cell) => /^\d{1,4}(?!\d|-)/.test(cell));
    if (field === 'until') return mostly(column, (cell) => parseStamp(cell)?.minute ?? /^\d{1,4}$/.test(cell));
    if (field === 'unit') return mostly(column, kmPerUnitIn);
    if (field === 'from' || field === 'to') return !holdsTimes;
    if (field !== 'start' && field !== 'end') return true;
    return holdsTimes || (mostly(column, isNumeric) && !/^(from|to|origin|dest|destination|source|target)$/.test(name));
  };
  return matchColumns(table.headers, VOCABULARY, suits, givenColumns(table, corrections));
}

export const hasTripRows = (sheet: Sheet): boolean => givesTrips(matchTimetableColumns(findTimetable(sheet)));

export const givesTrips = ({ from, to, start }: Columns): boolean =>
  from !== undefined && to !== undefined && start !== undefined;

const choiceOf = (field: TimetableField, header: string) => ({ value: `${field}=${header}`, label: header || 'None' });

/** A headway needs its end. In any language, a spare column of late times beside one of numbers may be such a pair. */
function requireHeadway(table: Table, columns: Columns, corrections: string | undefined): void {
  const minutesIn = (column = -1) => cellsOf(table, column).map((cell) => parseStamp(cell)?.minute ?? NaN);
  const ends = minutesIn(columns.end ?? columns.start);
  const free = columnsWhere(table, (column) => !Object.values(columns).includes(column));
  const late = free.filter((column) => minutesIn(column).some((minute, row) => minute >= ends[row] + LATE_MINUTES));
  const numeric = free.filter((column) => cellsOf(table, column).some(isNumeric));
  const none = { value: 'headway=', label: 'None: each row is one trip' };
  const askFor = (field: TimetableField, offered: number[], question: string) =>
    askMore('column', corrections, question, [
      ...offered.map((column) => choiceOf(field, table.headers[column])),
      none,
    ]);
  if (!('headway' in columns) && (late.length || columns.until !== undefined) && numeric.length)
    askFor('headway', numeric, 'A row may stand for several trips. Which column gives their headway?');
  if (columns.headway === undefined || (columns.until ?? columns.runs) !== undefined) return;
  const offered = columns.end === undefined || columns.minutes === undefined ? late : [...late, columns.end];
  askFor(
    'until',
    offered,
    `${quote(table.headers[columns.headway])} is a headway. Which column gives the last departure?`,
  );
}

/** Asks for the first field that a trip needs and no column gives. */
export function requireColumns(table: Table, columns: Columns, options: { column?: string; speed?: number }): void {
  const corrections = options.column;
  const has = (...fields: TimetableField[]) => fields.every((field) => columns[field] !== undefined);
  const lacking = (['from', 'to', 'start', 'end', 'km'] as const).find(
    (field) =>
      !has(field) &&
      !(field === 'end' && has('minutes')) &&
      !(field === 'km' && (options.speed !== undefined || has('fromLat', 'fromLon', 'toLat', 'toLon'))),
  );
  if (!lacking) return requireHeadway(table, columns, corrections);
  if (
    lacking === 'from' &&
    !has('to') &&
    table.headers.filter((header) => /^(stop|station)(name|id)?$/.test(plain(header))).length === 1
  )
    throw new InputError(
      'The table has a row for each stop, which is not read. Give a row for each trip (from, to, start, end, km), a column for each trip, or the whole GTFS feed.',
    );
  const taken = Object.values(columns);
  const free = table.headers.filter((_, column) => !taken.includes(column));
  const hasNumbers = (header: string) => cellsOf(table, table.headers.indexOf(header)).some(isNumeric);
  if (lacking === 'km' && ('km' in columns || !free.some(hasNumbers)))
    ask(
      'speed',
      'No column gives the distance in km, so it must come from the times. What is the mean speed, in km/h?',
    );
  if (!free.length)
    throw new InputError(
      `No column gives the ${TIMETABLE_FIELDS[lacking]}. Add one named "${lacking}"${either(`, or name it with --column ${lacking}=HEADER`, '')}.`,
    );
  const choices = [...free, ...(lacking === 'km' ? [''] : [])].map((header) => choiceOf(lacking, header));
  askMore('column', corrections, `Which column gives the ${TIMETABLE_FIELDS[lacking]}?`, choices);
}
