import type { Case } from '../../../model/case';
import type { DoubtOptions } from '../import-result';
import type { TableOptions } from '../../tabular/types';

export type ProfileKind = 'prices' | 'pv' | 'load';

export interface ProfileOptions extends TableOptions, DoubtOptions {
  into?: Case;
  /** Of a new case. */
  name?: string;
  /** YYYY-MM-DD: the one day to take. */
  date?: string;
  /** How many representative days to reduce the file to. They replace the scenarios, as they do unasked for a long file. */
  days?: number;
  /** The header of the values, or an area such as DK2, or both with a comma between them. */
  column?: string;
  /** The IANA name of the case's clock. Left out, it is that of the stops of `into`, or else the file's own. */
  timeZone?: string;
  /** The clock that the file is on, in place of any that it names. */
  fileZone?: string;
  /** Replaces the unit that the file gives, such as EUR/kWh or W. */
  unit?: string;
  /** The size of the PV system that the file is for. */
  capacityKw?: number;
  /** How much of the case's currency one of the file's is. */
  fileRate?: number;
  /** Whether the values are a meter's running total: `yes` or `no`. */
  counter?: string;
  /** Whether the case's fees are `included` in the prices, or are to `add`. */
  fees?: string;
}

/** `headers` are patterns for the plain name of the values' column, the surest first. */
export const KINDS = {
  prices: {
    field: 'price',
    topic: 'Prices',
    noun: 'prices',
    headers: [/dayahead|spot/, /pri[csxj]|preis|precio|preco|prezzo|hinta|cena|tarif|lmp|cost|[mk]wh/, /rate$|^value$/],
  },
  pv: {
    field: 'pv',
    topic: 'Sun',
    noun: 'PV output',
    headers: [
      /^ac(system)?(output|power)|^p(k?w)?$|^electricity/,
      /^pv|^(solar|sun)(pv)?(k?wh?|mw)?$|power|output|generation|production|yield|capacityfactor|leistung|erzeugung/,
      /^gi(wm2)?$|^poa|planeofarray/,
      /^gh(wm2)?$|^ghi|global|^irradiance|^radiation|^shortwave|^allskysfcswdwn|^solar(ir)?radia/,
    ],
  },
  load: {
    field: 'load',
    topic: 'Demand',
    noun: 'demand',
    headers: [
      /actual.*load/,
      /load|demand|consum|verbrauch|f[o]?rbruk|forbrug|netzlast|^last/,
      /factor|power|[km]wh?$/,
    ],
  },
} as const satisfies Record<ProfileKind, { field: string; topic: string; noun: string; headers: readonly RegExp[] }>;
