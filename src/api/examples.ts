import skovde from '../../public/examples/skovde.json';
import skovdeAllYear from '../../public/examples/skovde-all-year.json';
import skovdePaperInvestments from '../../public/examples/skovde-paper-investments.json';
import skovdeSeasons from '../../public/examples/skovde-seasons.json';
import skovdeShowcase from '../../public/examples/skovde-showcase.json';
import skovdeStrained from '../../public/examples/skovde-strained.json';
import skovdeSummer from '../../public/examples/skovde-summer.json';
import skovdeYear from '../../public/examples/skovde-year.json';
import village from '../../public/examples/village.json';
import type { Case } from '../model/case';
import { EXAMPLES, type Example } from '../model/examples';
import { parseCase } from '../model/validate-case';
import { checkValue, oneOf } from './options';

const FILES: Record<string, unknown> = {
  'skovde-all-year': skovdeAllYear,
  'skovde-seasons': skovdeSeasons,
  skovde,
  'skovde-showcase': skovdeShowcase,
  'skovde-summer': skovdeSummer,
  'skovde-strained': skovdeStrained,
  'skovde-paper-investments': skovdePaperInvestments,
  'skovde-year': skovdeYear,
  village,
};

export const examples: readonly Example[] = EXAMPLES;

/** A fresh copy, free to edit. */
export function example(id: string): Case {
  checkValue('The example', id, oneOf(EXAMPLES.map((each) => each.id)));
  return parseCase(FILES[id]);
}
