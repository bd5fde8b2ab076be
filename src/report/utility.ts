import { siteConnections } from '../analysis/connections';
import type { GridStudy } from '../analysis/grid-study';
import { hostingCapacity, HOUR_MINUTES } from '../analysis/hosting';
import type { Work } from '../analysis/voltages';
import { hostingMap } from '../figures/grid/hosting-map';
import { lineFlowFigure } from '../figures/grid/line-flows';
import { utilitySheet } from '../figures/grid/utility-sheet';
import type { Solved } from '../model/plan';
import { figureHtml, sheetHtml, type Markup } from './html';

/** What the grid's owner is told: each site over the whole year, and the feeder on the day that is charted. */
export function* utilityFigures(year: Solved, study: GridStudy): Work<Markup[]> {
  const { busCase, plan, scenario, ac } = study;
  const hosting = yield* hostingCapacity(busCase, plan, scenario, HOUR_MINUTES);
  const figures = [lineFlowFigure(study), ...(hosting ? [hostingMap(busCase, scenario, hosting, 'draw')] : [])];
  return [
    sheetHtml(utilitySheet(year.busCase, yield* siteConnections(year))),
    ...figures.map((figure) => figureHtml(figure, ac.lowest.minute)),
  ];
}
