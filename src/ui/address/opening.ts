// What a copy of the one file opens on, and where its user left off.
import { PATHS, type Opening } from '../../formats/files/one-file';
import { isOneFile } from '../one-file/whereabouts';

export const opening: Promise<Opening | null> = isOneFile
  ? fetch(PATHS.opening).then((response) => response.json())
  : Promise.resolve(null);

const keyOf = ({ id }: Opening) => `busbar.copy.${id}`;

export function placeLeft<Place>(copy: Opening): Place | null {
  try {
    return JSON.parse(localStorage.getItem(keyOf(copy)) ?? 'null');
  } catch {
    return null;
  }
}

export async function notePlace(place: object): Promise<void> {
  const copy = await opening;
  try {
    if (copy) localStorage.setItem(keyOf(copy), JSON.stringify(place));
  } catch {
    // The copy then opens as it came, and later work is in the Library.
  }
}
