import { tellingBaseline } from '../analysis/baselines';
import { replayDuties } from '../analysis/duties';
import type { GridStudy } from '../analysis/grid-study';
import type { Solved } from '../model/plan';
import { batteryDuties, batteryFigure, busInFocus, depotFigure } from './buses/battery';
import { chargerGantt } from './buses/charger-gantt';
import { dutyGantt } from './buses/duty-gantt';
import { conditionsFigure } from './energy/conditions';
import { flowDiagram } from './energy/flow-diagram';
import { arrivalFigure, demandFigure, energyScope } from './energy/power';
import { pvFigure, storageFigure } from './energy/pv-and-storage';
import { siteEnergySheet } from './energy/site-energy';
import { baselineSheet } from './grid/baseline-sheet';
import { feederDiagram } from './grid/feeder-diagram';
import { voltageHeatmap } from './grid/heatmap';
import { lineLoadingFigure } from './grid/line-loading';
import { lowestByNodeFigure } from './grid/voltage-lines';
import type { Figure } from './kit/figure';
import type { Sheet } from './kit/sheet';
import type { Selected } from './names';
import { buildSheet } from './plan/build-sheet';
import { costSheet } from './plan/costs';
import { yearFigure } from './plan/year';
import { networkMap } from './map/network-map';

export type Chapter = 'Plan' | 'Buses' | 'Energy' | 'Grid';

/**
 * The charts and tables of the four views, each once, in the order in which they are read. `year` is the plan that the
 * study is a day of.
 */
export function allFigures(
  study: GridStudy,
  selected?: Selected,
  year: Solved = study,
): Record<Chapter, (Figure | Sheet)[]> {
  const { busCase, plan, scenario, sites, baselines } = study;
  const duties = replayDuties(busCase, plan);
  const electric = batteryDuties(duties);
  const scope = energyScope(busCase, scenario, sites);
  const own = study[study.model];
  const baseline = baselines[tellingBaseline(plan)];
  return {
    Plan: [
      ...(year.busCase.days ? [yearFigure(year)] : []),
      buildSheet(year.busCase, year.plan),
      costSheet(year.busCase, year.plan),
      networkMap(study, duties, selected),
      feederDiagram(study, own, selected),
    ],
    Buses: [
      ...(duties.length ? [dutyGantt(busCase, duties, selected)] : []),
      ...(electric.length
        ? [
            batteryFigure(busCase, electric, busInFocus(electric, selected)),
            depotFigure(busCase, electric, selected),
            chargerGantt(busCase, plan, electric, selected),
          ]
        : []),
    ],
    Energy: [
      conditionsFigure(busCase, scenario),
      flowDiagram(scope),
      pvFigure(scope),
      storageFigure(scope),
      demandFigure(scope),
      arrivalFigure(scope, baselines['charge-on-arrival']),
      siteEnergySheet(busCase, scenario, sites),
    ].filter((figure) => figure !== null),
    Grid: [
      voltageHeatmap(study, own, { selected }),
      voltageHeatmap(study, baseline.day, { baseline: baseline.label, selected }),
      lowestByNodeFigure(study, baseline, selected),
      lineLoadingFigure(study),
      baselineSheet(study),
    ].filter((figure) => figure !== null),
  };
}
