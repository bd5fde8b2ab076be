import type { ImportKind } from './import-kinds';
import { SPACES } from '../tabular/delimited';
import type { Sheet } from '../tabular/types';

/** Where a kind of value stands. Several headers are parts, which are added up. */
export interface ValueColumns {
  headers: RegExp[];
  /** Where the file gives none. */
  unit: string;
}

/** A clock that the lines above the table state. The pattern captures a number, and `hours` of it is the offset from UTC. */
export interface StatedOffset {
  words: string;
  pattern: RegExp;
  hours(stated: number): number;
}

/** What a table of a feeder lists. */
export type Role = 'nodes' | 'loads' | 'generators' | 'shunts' | 'sources' | 'lines' | 'transformers' | 'switches';

/** What a publisher's files mean without saying so. Whatever is left out is found from the file, as for any table. */
export interface Layout {
  name: string;
  /** For the docs. */
  files: string;
  kinds: ImportKind[];
  /** Found in a sheet's remarks and first rows, which have a tab between cells. */
  sign: RegExp;
  /** Tells the rows of values from the others, where looking for a table would not. */
  dataRow?: RegExp;
  /** For a file that has none. */
  header?: string[];
  /** The best first. */
  values?: Partial<Record<ImportKind, ValueColumns[]>>;
  /** Rules of the `rows` option that hold unless the user gives others. */
  rows?: string[];
  /** An IANA name or an offset. `standard` is local time without summer time. */
  zone?: string | StatedOffset;
  /** Matches the headers of the values whose times end their intervals. */
  timesEnd?: RegExp;
  /** The code for a missing value. */
  missing?: number;
  /** What one unit of its temperatures is, where that is not a degree. */
  degreesCelsius?: number;
  /** A made-up year, matched by month and day. */
  isTypical?: boolean;
  /** A feeder's tables, by the name of their sheet or file. */
  tables?: Record<string, Role>;
  /** Tables that would change the feeder, and that Busbar cannot follow. */
  unreadTables?: RegExp;
  /** The unit of a feeder's powers, where a header gives none. */
  powerUnit?: string;
  /** It leaves out a column whose values are all 0. */
  omitsZeros?: boolean;
}

const ALWAYS = /^/;
const STARTS_WITH_YEAR = /^[12]\D?\d{3}([.,]0)?\t\d/;
const NUMBER = String.raw`[-+]?\d+(?:[.,]\d+)?`;
const column = (unit: string, ...headers: RegExp[]): ValueColumns => ({ headers, unit });
const offsetIn = (words: string, pattern: string, hours = (stated: number) => stated): StatedOffset => ({
  words,
  pattern: new RegExp(pattern.replace('@', `(${NUMBER})`).replaceAll('#', NUMBER), 'im'),
  hours,
});

const EPW = {
  kinds: ['pv'],
  dataRow: STARTS_WITH_YEAR,
  header: [
    'Year',
    'Month',
    'Day',
    'Hour',
    'Minute',
    '',
    'Dry bulb temperature',
    ...Array<string>(6).fill(''),
    'Global horizontal radiation',
  ],
  values: { pv: [column('Wh/m²', /^Global/)] },
  timesEnd: ALWAYS,
  missing: 9999,
  isTypical: true,
} satisfies Partial<Layout>;
const NASA_POWER = {
  kinds: ['pv'],
  values: { pv: [column('Wh/m²', /ALLSKY SFC SW DWN/i)] },
  missing: -999,
} satisfies Partial<Layout>;

/** Weather services keep UTC, and stamp a sum of sunlight with its end. */
const station = (name: string, sign: RegExp, unit: string, header: RegExp): Layout => ({
  ...{ name, sign, files: "a weather station's global radiation", kinds: ['pv'] },
  ...{ values: { pv: [column(unit, header)] }, zone: 'UTC', timesEnd: ALWAYS },
});

/** The first whose sign fits is taken. docs/layouts.md is written from this table. */
export const LAYOUTS: Layout[] = [
  {
    name: 'PVGIS',
    files: 'hourly data and typical years, as CSV or JSON',
    kinds: ['pv'],
    sign: /(^|\t)\d{8}:\d{4}(\t|$)|^Radiation database:[^]*^time\t/im,
    values: {
      pv: [
        column('W', /^P$/i),
        column('W/m²', /^G\(i\)/i),
        column('W/m²', /^Gb\(i\)/i, /^Gd\(i\)/i, /^Gr\(i\)/i),
        column('W/m²', /^G\(h\)/i),
      ],
    },
    zone: 'UTC',
  },
  {
    ...EPW,
    name: 'EPW from PVGIS',
    files: 'typical years, whose hours are in UTC whatever their first line says',
    sign: /^LOCATION\t[^]*^COMMENTS 2\tIrradiance Time Offset/im,
    zone: 'UTC',
  },
  {
    ...EPW,
    name: 'EPW',
    files: 'EnergyPlus weather files',
    sign: /^LOCATION\t[^]*^DATA PERIODS/im,
    zone: offsetIn('the offset in the LOCATION line', '^LOCATION.*, @, #$'),
  },
  {
    name: 'TMY3',
    files: 'typical years, as CSV',
    kinds: ['pv'],
    sign: /^(?=.*\bETR \(W)(?=.*\bGHI \(W)/im,
    values: { pv: [column('W/m²', /^GHI \(/i)] },
    zone: offsetIn("the offset in the station's line", ', @, #, #, #$'),
    timesEnd: ALWAYS,
    missing: -9900,
    isTypical: true,
  },
  {
    name: 'NSRDB',
    files: 'CSV downloads, and the weather files of SAM',
    kinds: ['pv'],
    sign: /(^|\t)Location ID\t.*\tTime Zone/im,
    values: { pv: [column('W/m²', /^GHI( \(.*)?$/i)] },
    zone: offsetIn('the offset under Time Zone', '^Time Zone: @$'),
    missing: -9999,
  },
  {
    ...NASA_POWER,
    name: 'NASA POWER in UTC',
    files: 'hourly data, as CSV or JSON',
    sign: /NASA\/POWER[^]*( in|time standard:) UTC/i,
    zone: 'UTC',
  },
  {
    ...NASA_POWER,
    name: 'NASA POWER in LST',
    files: 'the same in local solar time',
    sign: /NASA\/POWER|\tALLSKY SFC SW DWN/i,
    zone: offsetIn('its longitude, at an hour for every 15°', '(?:longitude|coordinates:) @', (east) =>
      Math.round(east / 15),
    ),
  },
  {
    name: 'Open-Meteo',
    files: 'hourly and 15-minute data, as CSV, XLSX or JSON',
    kinds: ['pv'],
    sign: /utc offset seconds|\t(shortwave radiation|global tilted irradiance)/,
    values: {
      pv: [
        column('W/m²', /^global tilted irradiance(?! instant)/i),
        column('W/m²', /^shortwave radiation(?! instant| sum)/i),
        column('W/m²', /^direct radiation(?! instant)/i, /^diffuse radiation(?! instant)/i),
        column('W/m²', /^(global tilted irradiance|shortwave radiation) instant/i),
      ],
    },
    zone: offsetIn(
      'its utc_offset_seconds',
      String.raw`utc.offset.seconds: (-?\d+)(?:\.0)?$`,
      (seconds) => seconds / 3600,
    ),
    timesEnd: /^(?!.* instant)/i,
  },
  station('DWD', /^STATIONS ID\tMESS DATUM\b/m, 'J/cm²', /^(GS 10|FG LBERG)$/),
  { ...station('KNMI', /\bSTN\tYYYYMMDD\tHH?\t/, 'J/cm²', /^Q$/), degreesCelsius: 0.1 },
  station('Météo-France', /\bAAAAMMJJHH\t/, 'J/cm²', /^GLO$/),
  station('MeteoSwiss', /\tgre000[zh]0\b/, 'W/m²', /^gre000/),
  {
    name: 'PVWatts',
    files: 'hourly results, as CSV',
    kinds: ['pv'],
    sign: /pvwatts|\tAC System Output/i,
    zone: 'standard',
  },
  {
    name: 'pvlib',
    files: 'frames of irradiance on the panel, as CSV or JSON',
    kinds: ['pv'],
    sign: /\bpoa sky diffuse/i,
    values: {
      pv: [
        column('W', /^P$/),
        column('W/m²', /^poa global/),
        column('W/m²', /^poa direct/, /^poa sky diffuse/, /^poa ground diffuse/),
      ],
    },
  },
  { name: 'Renewables.ninja', files: 'PV output, as CSV', kinds: ['pv'], sign: /renewables\.ninja/i },
  {
    name: 'AEMO dispatch reports',
    files: 'the price rows of NEMWEB files',
    kinds: ['prices'],
    sign: /^I\t(DISPATCH|TRADING|DREGION)\t/m,
    dataRow: /^D\t((DISPATCH|TRADING)\tPRICE|DREGION\t\t3)\t/,
    values: { prices: [column('AUD/MWh', /^RRP$/i)] },
    rows: ['INTERVENTION=0'],
    zone: 'UTC+10',
    timesEnd: ALWAYS,
  },
  {
    name: 'AEMO',
    files: 'price and demand, as CSV',
    kinds: ['prices', 'load'],
    sign: /^(?=.*SETTLEMENT ?DATE)(?=.*(\bRRP|TOTAL ?DEMAND|Spot Price \(\$))/im,
    values: {
      prices: [column('AUD/MWh', /^(RRP|Spot Price)/i)],
      load: [column('MW', /^(TOTAL ?DEMAND|Scheduled Demand)/i)],
    },
    rows: ['INTERVENTION=0'],
    zone: 'UTC+10',
    timesEnd: ALWAYS,
  },
  {
    name: 'IESO',
    files: "Ontario's reports of prices and demand",
    kinds: ['prices', 'load'],
    sign: /\b(HOEP|IESO|OZP)\b|\tOntario (Demand|(Zonal )?Price)/,
    values: { prices: [column('CAD/MWh', /HOEP|OZP|Price/i)], load: [column('MW', /^Ontario Demand/i)] },
    zone: 'UTC-5',
  },
  {
    name: 'OMIE',
    files: '`marginalpdbc`, `marginalpdbcpt` and `marginalpibc`, by the hour or the quarter',
    kinds: ['prices'],
    sign: /^MARGINALP[DI]BC/im,
    dataRow: STARTS_WITH_YEAR,
    header: ['Year', 'Month', 'Day', 'Period', 'Portugal', 'Spain'],
    values: { prices: [column('EUR/MWh', /^(Portugal|Spain)$/)] },
    zone: 'Europe/Madrid',
  },
  {
    name: 'OMIE reports',
    files: "the day's market report, as text",
    kinds: ['prices'],
    sign: /^OMIE - Mercado/im,
    zone: 'Europe/Madrid',
  },
  {
    name: 'Octopus',
    files: 'unit rates, as CSV or JSON',
    kinds: ['prices'],
    sign: /value (inc|exc) vat/i,
    values: { prices: [column('p/kWh', /^value inc vat/i), column('p/kWh', /^value exc vat/i)] },
    rows: ['payment_method!=NON_DIRECT_DEBIT'],
  },
  {
    name: 'ENTSO-E file library',
    files: 'energy prices and total load',
    kinds: ['prices', 'load'],
    sign: /^(?=.*Resolution ?Code)(?=.*Area ?Code)/im,
    values: { prices: [column('per MWh', /^Price/i)], load: [column('MW', /^Total ?Load/i)] },
    rows: ['ContractType=Day-ahead', 'Sequence=1|'],
    zone: 'UTC',
  },
  { name: 'ENTSO-E', files: "the web pages' CSV, old and new", kinds: ['prices', 'load'], sign: /^MTU \(/m },
  {
    name: 'SMARD',
    files: 'CSV downloads, in German or English',
    kinds: ['prices', 'load'],
    sign: /(berechnete |original)aufl.{1,2}sung|(calculated|original) resolution/i,
    zone: 'Europe/Berlin',
  },
  { name: 'Energinet', files: 'spot prices', kinds: ['prices'], sign: /\t(Hour|Time)DK\t/ },
  {
    name: 'pandapower',
    files: '`to_json` and `to_excel`, or its tables as CSV files',
    kinds: ['feeder'],
    sign: /pandapowerNet|^(?=.*\bvn kv)(?=.*in service)/im,
    tables: {
      ...{ bus: 'nodes', load: 'loads', storage: 'loads', sgen: 'generators', gen: 'generators', shunt: 'shunts' },
      ...{ ext_grid: 'sources', line: 'lines', trafo: 'transformers', switch: 'switches' },
    },
    unreadTables: /^(trafo3w|impedance|dcline|x?ward|motor|asymmetric_(load|sgen)|svc|ssc|tcsc|vsc)$/,
  },
  {
    name: 'PyPSA',
    files: 'the folder of `export_to_csv_folder`, or `export_to_excel`',
    kinds: ['feeder'],
    sign: /^(?=.*\bbus ?0\b)(?=.*\bbus ?1\b)/im,
    tables: {
      ...{ buses: 'nodes', loads: 'loads', generators: 'generators', storage_units: 'generators' },
      ...{ shunt_impedances: 'shunts', lines: 'lines', transformers: 'transformers' },
    },
    unreadTables: /^(links|stores|\w+-[pq]_set)$/,
    powerUnit: 'MW',
    omitsZeros: true,
  },
];

const OPENING_ROWS = 60;
const LONGEST_LINE = 1000;

/** The patterns of signs and headers are for text in this form, with spaces for underscores. */
export const spelled = (text: string): string => text.normalize('NFKC').replaceAll('_', ' ');

export function layoutOf({ remarks = [], rows, separator }: Sheet): Layout | undefined {
  // Splitting at spaces also splits the sentences above a table.
  const joints = separator === SPACES ? [' ', '\t'] : ['\t'];
  const lines = joints.flatMap((joint) => rows.slice(0, OPENING_ROWS).map(({ cells }) => cells.join(joint)));
  const opening = [...remarks, ...lines].map((line) => spelled(line.slice(0, LONGEST_LINE))).join('\n');
  return LAYOUTS.find(({ sign }) => sign.test(opening));
}
