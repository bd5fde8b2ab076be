import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { auditPlan } from '../../src/audit/audit';
import { figureCsv } from '../../src/figures/kit/csv';
import { HATCH } from '../../src/figures/kit/marks';
import { figureSvg } from '../../src/figures/kit/svg';
import { collapsedPlan, hostilePlan, largeFeederPlan, largeFleetPlan, mixedFleetPlan } from '../support/awkward-plans';
import { figuresOf, flatMarks, plainSpaces } from '../support/drawn-figures';
import { workedPlan } from '../support/worked-plan';

const rowsOf = (figure) => Papa.parse(figureCsv(figure).trim()).data;
const hatched = (scene) => scene.marks.find((mark) => mark.attributes.fill === HATCH).attributes.d;

describe('on the worked plan', () => {
  const figures = figuresOf(workedPlan());

  test('every title states what was worked out by pencil', () => {
    const titles = Object.fromEntries(Object.values(figures).map(({ name, title }) => [name, plainSpaces(title)]));
    expect(titles).toEqual({
      'what-to-build': 'What to build: 2 buses, 2 chargers, 100 kW of PV and 40 kWh of storage',
      costs: 'It takes €857,750 to build, and €238 a day all told',
      schematic: 'The buses charge at Depot and Market',
      feeder: 'Node 2 sags most, 2 lines from the substation',
      duties: '2 buses serve 4 trips',
      'bus-charge': 'Bus 1 is lowest at 08:00, with 45% left',
      'depot-charge': '70% of the energy, 70 kWh, is taken after the last trip',
      chargers: 'The busiest of 2 chargers, at Depot, works 4 h a day',
      'sun-demand-price': 'Power is cheapest at 01:00, −€50/MWh, and dearest at 00:00, €100/MWh',
      'energy-flow': 'The buses take 100 kWh: 80% from the grid, 10% from PV and 10% from storage',
      'pv-and-charging': 'PV gives 50 kWh, and the buses take 100 kWh',
      storage: 'Storage is fullest at 00:00, and gives back 10 kWh',
      'charging-and-demand': 'The plan raises the feeder’s peak from 50 kW to 70 kW',
      // Planned: 30 kWh at −50 and 70 at 100. On arrival: a third of 100 kWh at −50, and the rest at 100.
      'planned-and-on-arrival': 'If all bought, planned charging costs €5.50, and charging on arrival €5.00',
      'energy-by-site': 'On this day power costs €3.20',
      voltages: 'Node 2 is lowest, 0.964 pu at 08:00',
      'baseline-voltages': 'Without PV and storage: node 2 falls to 0.952 pu at 08:00',
      'lowest-voltage-by-node': 'No node falls below 0.960 pu in the plan; in the baseline, 1 does',
      baselines: 'The plan keeps the voltage limits, and 2 of its 3 baselines break them',
    });
  });

  test('the CSV holds the numbers that are drawn', () => {
    expect(rowsOf(figures.storage)[0]).toEqual(['Time', 'Minute', 'In (kW)', 'Out (kW)', 'Stored (kWh)']);
    expect(rowsOf(figures.storage)[9]).toEqual(['08:00', '480', '0', '10', '20']);
    expect(rowsOf(figures.voltages)[9]).toEqual(['08:00', '480', '1', '0.994', '0.964']);
    expect(rowsOf(figures['what-to-build'])[2].slice(3)).toEqual(['100', '625', '40']);
  });

  test('the read-out is of the point under the pointer', () => {
    const scene = figures.duties.draw({ width: 900, span: [0, 60] });
    const { left, right } = scene.clock.plot;
    const reading = scene.read({ x: left + (right - left) / 4, y: scene.targets[1].y }, 0);
    expect(reading).toMatchObject({ heading: 'Bus 2 at 00:15', selection: { kind: 'bus', id: '2' } });
    expect(plainSpaces(reading.rows.at(-1).value)).toBe('60 kWh, 60%');
  });

  test('only a violation is hatched', () => {
    expect(hatched(figures.voltages.draw({ width: 500 }))).toBe('');
    expect(hatched(figures['baseline-voltages'].draw({ width: 500 }))).not.toBe('');
  });
});

test('a mixed fleet shows its types, losses, peaks and rated line', () => {
  const solved = mixedFleetPlan();
  expect(auditPlan(solved.busCase, solved.plan).faults).toEqual([]);
  const figures = figuresOf(solved);
  const said = (name) => plainSpaces(`${figures[name].title}. ${figures[name].note}`);
  expect(said('what-to-build')).toContain('1 × bus and 1 × diesel');
  // A bus with its battery, a diesel, two chargers, one site's groundwork, PV and storage.
  expect(figures.costs.total.cells[1]).toBe(375_000 + 182_500 + 40_150 + 7300 + 73_000 + 14_600);
  expect(said('costs')).toMatch(/groundwork at 1 site.*paid on 40 kW/);
  expect(said('duties')).toContain('1 duty is electric, at 60 km a day on average. A bus on fuel drives 40 km.');
  expect(said('depot-charge')).toContain('50% of the energy, 30 kWh');
  expect(said('energy-flow')).toMatch(/take 80 kWh.*20 kWh is lost/);
  expect(said('line-loading')).toContain('node 1 to 2 reaches 70% of its rating at 08:00');
  // On arrival, the bus takes the 45 kWh that it lacks within the hour, which draws 60 kW on top of the other 50.
  const [own, , onArrival] = figures.baselines.rows;
  expect([own.cells.slice(-2), onArrival.cells.at(-1)]).toEqual([[expect.closeTo(40), 0], 60]);
});

test('a violation shows where many nodes share a pixel', () => {
  const solved = largeFeederPlan(2000);
  solved.busCase.grid.vMin = 0.5;
  solved.busCase.grid.nodes[1999].kw = 1;
  solved.busCase.grid.lines.at(-1).rOhm = 600;
  const scene = figuresOf(solved).voltages.draw({ width: 500 });
  expect(scene.raster.rows).toBeLessThan(400);
  expect(hatched(scene)).not.toBe('');
});

test('a collapse is named, not drawn as a number', () => {
  const figures = figuresOf(collapsedPlan());
  expect(plainSpaces(figures.voltages.title)).toBe('The feeder collapses for 1 h: it cannot carry the load');
  expect(rowsOf(figures.voltages)[21]).toEqual(['20:00', '1200', '', '', '']);
});

test('a long Gantt chart draws only the rows in view, and saves them all', () => {
  const { duties } = figuresOf(largeFleetPlan(300));
  const names = flatMarks(duties.draw({ width: 900, firstRow: 100 }).marks).filter(({ text }) =>
    text?.startsWith('Bus '),
  );
  expect(names.map(({ text }) => text)).toEqual(Array.from({ length: 15 }, (_, row) => `Bus ${101 + row}`));
  expect(figureSvg(duties).svg.match(/>Bus \d+</g)).toHaveLength(300);
});

describe('names that hold markup or formulas', () => {
  const figures = Object.values(figuresOf(hostilePlan()));

  test('stay text in SVG, which needs no style sheet', () => {
    const drawings = figures.filter((figure) => figure.draw).map((figure) => figureSvg(figure, { minute: 480 }).svg);
    const tags = new Set(drawings.flatMap((svg) => [...svg.matchAll(/<\/?([^\s>]+)/g)].map(([, tag]) => tag)));
    expect([...tags].sort()).toEqual(['circle', 'g', 'path', 'pattern', 'rect', 'svg', 'text']);
    expect(drawings.join('')).toContain('&lt;img src=x');
    expect(drawings.join('')).not.toMatch(/var\(--|\p{Cc}/u);
  });

  test('stay text in CSV', () => {
    const cells = figures.flatMap((figure) => rowsOf(figure).flat());
    expect(cells).toContain("'=1+1");
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && !/^-[\d.]+$/.test(cell))).toEqual([]);
  });
});
