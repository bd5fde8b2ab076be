import { siteLetter } from '../../figures/names';
import type { Case, Grid, Site } from '../../model/case';
import { InputError, quote, quoteSome } from '../../model/input-error';
import { hasMadeUpFeeder, isNodeGuessed, onNode } from '../../model/made-up-feeder';
import { either } from '../../model/wording';
import { named } from '../tabular/words';
import { assumption } from './assumptions';
import { connectSites } from './feeder';

const nameOf = ({ stops }: Case, { stop }: Site) => stops.find(({ id }) => id === stop)?.name || stop;

/** An answer is SITE=NODE. Either may hold a "=" of its own, so it is the site's name that says where the node starts. */
function readAnswer(answer: string, base: Case, grid: Grid): [stop: string, node: string] {
  const refuse = (message: string) => new InputError(message, either('--site-node', 'Nodes'));
  const namings = [
    (site: Site) => site.stop,
    (site: Site) => nameOf(base, site),
    (_: Site, at: number) => siteLetter(at),
  ];
  for (const naming of namings) {
    const starts = base.sites.map((site, at) => ({ site, start: `${naming(site, at)}=` }));
    const meant = starts.filter(({ start }) => answer.startsWith(start));
    if (!meant.length) continue;
    const [{ site, start }] = meant;
    if (meant.length > 1)
      throw refuse(
        `${quote(answer)} fits several sites. Use the stop's id: ${quoteSome(meant.map((each) => each.site.stop))}.`,
      );
    const node = answer.slice(start.length).trim();
    const ids = grid.nodes.map(({ id }) => id);
    if (!ids.includes(node)) throw refuse(`The feeder has no node ${quote(node)}. It has ${quoteSome(ids)}.`);
    return [site.stop, node];
  }
  const names = base.sites.map((site) => nameOf(base, site));
  throw refuse(`${quote(answer)} names no site. Write SITE=NODE, with one of ${quoteSome(names, 12)}.`);
}

/** A case's sites on another feeder: where the user says, or else on the real node that they had, or else on a guess. */
export function sitesOn(grid: Grid, base: Case, answers: string[] = [], assumptions: string[]): Site[] {
  const given = new Map(answers.map((answer) => readAnswer(answer, base, grid)));
  const ids = new Set(hasMadeUpFeeder(base) ? [] : grid.nodes.map(({ id }) => id));
  const guesses = connectSites(base.sites, grid);
  const sites = base.sites.map((site, at) => {
    const node = given.get(site.stop);
    if (node !== undefined) return onNode(site, node);
    return ids.has(site.node) && !isNodeGuessed(site) ? site : guesses[at];
  });
  const guessed = sites.filter(isNodeGuessed).map((site) => `${nameOf(base, site)} on node ${site.node}`);
  if (guessed.length)
    assumptions.push(
      assumption(
        'Nodes',
        `every voltage rests on a guess, with the largest sites nearest the substation: ${named(guessed, 12)}.`,
      ),
    );
  return sites;
}
