import type { Case } from '../../model/case';
import { EXAMPLES } from '../../model/examples';
import { parseCase } from '../../model/validate-case';

/** Rejects for an id that is not in `EXAMPLES`, and where the file cannot be fetched. */
export async function loadExample(id: string): Promise<Case> {
  if (!EXAMPLES.some((example) => example.id === id)) throw new Error(`There is no example named "${id}".`);
  const response = await fetch(`./examples/${id}.json`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return parseCase(await response.json());
}
