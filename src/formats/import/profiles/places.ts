import timeZoneAt from '@photostructure/tz-lookup';
import type { Case } from '../../../model/case';
import type { Position } from '../../../model/deadheads';
import { isLocated } from '../../town/ways';

export interface Place extends Position {
  timeZone: string;
}

const DEGREES = String.raw`(-?\d+(?:[.,]\d+)?)`;
/** As in "Latitude (decimal degrees): 55.8", "lat": "55.8" and "Long (deg W): 105.2". */
const labelled = (word: string) =>
  new RegExp(String.raw`\b${word}\b([^\d\n-]{0,25})${DEGREES}(?:°? ?([NESW])\b)?`, 'i');
/** The station's line of an EPW file and of a TMY3 file. */
const STATION = [String.raw`^LOCATION.*, @, @, [^,\n]+, [^,\n]+$`, String.raw`^\d+, .*, @, @, [^,\n]+$`].map(
  (line) => new RegExp(line.replaceAll('@', DEGREES), 'm'),
);

const placeAt = ({ lat, lon }: Position): Place => ({ lat, lon, timeZone: timeZoneAt(lat, lon) });

export function placeOfTown(busCase: Case | undefined): Place | undefined {
  const stop = busCase?.stops.find(isLocated);
  return stop && placeAt(stop);
}

/** Where the lines above a table say that it was measured. */
export function placeOfFile(remarks: string[]): Place | undefined {
  const text = remarks.join('\n');
  const station = STATION.map((line) => line.exec(text)).find(Boolean);
  const [lat, lon] = ['lat(?:itude)?', 'lon(?:g|gitude)?'].map((word, index) => {
    const [, label = '', degrees = station?.[index + 1], side = ''] = labelled(word).exec(text) ?? [];
    return Number(degrees?.replace(',', '.')) * (/\b[SW]\b/.test(`${label} ${side}`) ? -1 : 1);
  });
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? placeAt({ lat, lon }) : undefined;
}
