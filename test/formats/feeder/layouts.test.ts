import { describe, expect, it } from 'vitest';
import { importFeeder } from '../../../src/formats/import/feeder/import-feeder';
import { buildFeeder } from '../../../src/grid/feeder';
import { nodeVoltages } from '../../../src/grid/power-flow';
import { refusal } from '../../support/input';
import { workbook } from '../../support/workbook';

const gridOf = (source, options) => importFeeder(source, options).case.grid;
const near = (value) => expect.closeTo(value, 3);

describe('a pandapower network', () => {
  const NET = {
    bus: [
      ['name', 'vn_kv', 'type', 'in_service'],
      ['HV', 110, 'b', true],
      ['Bar', 20, 'b', true],
      ['Bay', 20, 'b', true],
      ['Town', 20, 'n', true],
      ['Gone', 20, 'n', false],
    ],
    load: [
      ['name', 'bus', 'p_mw', 'q_mvar', 'sn_mva', 'scaling', 'in_service'],
      [null, 3, 2, 1, null, 0.5, true],
      [null, 3, 0.5, 0, null, 1, true],
      [null, 4, 9, 9, null, 1, true],
    ],
    sgen: [
      ['name', 'bus', 'p_mw', 'q_mvar', 'scaling', 'in_service'],
      ['PV', 3, 0.3, 0, 1, true],
    ],
    shunt: [
      ['bus', 'q_mvar', 'p_mw', 'vn_kv', 'step', 'in_service'],
      [3, -0.1, 0, 20, 2, true],
    ],
    ext_grid: [
      ['name', 'bus', 'vm_pu', 'in_service'],
      [null, 0, 1.02, true],
    ],
    line: [
      [
        'name',
        'from_bus',
        'to_bus',
        'length_km',
        'r_ohm_per_km',
        'x_ohm_per_km',
        'c_nf_per_km',
        'max_i_ka',
        'df',
        'parallel',
        'type',
        'in_service',
      ],
      [null, 2, 3, 4, 0.2, 0.1, 0, 0.1, 0.5, 2, 'cs', true],
      [null, 1, 3, 1, 0.2, 0.1, 0, 0.1, 1, 1, 'cs', true],
      [null, 3, 4, 1, 0.2, 0.1, 0, 0.1, 1, 1, 'cs', true],
    ],
    trafo: [
      [
        'hv_bus',
        'lv_bus',
        'sn_mva',
        'vn_hv_kv',
        'vn_lv_kv',
        'vk_percent',
        'vkr_percent',
        'tap_side',
        'tap_neutral',
        'tap_step_percent',
        'tap_pos',
        'parallel',
        'in_service',
      ],
      [0, 1, 40, 110, 20, 5, 3, 'hv', 0, 2, -2, 1, true],
    ],
    switch: [
      ['bus', 'element', 'et', 'type', 'closed'],
      [1, 2, 'b', 'CB', true],
      [1, 1, 'l', 'LBS', false],
      [2, 0, 'l', 'LBS', true],
    ],
    res_bus: [
      ['vm_pu', 'p_mw', 'q_mvar'],
      [1, 5, 5],
    ],
    ward: [
      ['bus', 'ps_mw'],
      [3, 1],
    ],
    motor: [['bus', 'pn_mech_mw']],
  };
  const each = (form) =>
    Object.fromEntries(Object.entries(NET).map(([name, [columns, ...data]]) => [name, form(columns, data)]));
  const numbered = (columns, data) => [
    ['', ...columns],
    ...data.map((row, index) => [
      index,
      ...row.map((cell) => (typeof cell === 'boolean' ? String(cell) : (cell ?? ''))),
    ]),
  ];
  const frame = (columns, data) => ({
    _class: 'DataFrame',
    _object: JSON.stringify({ columns, index: [...data.keys()], data }),
  });

  it.each([
    ['JSON', JSON.stringify({ _class: 'pandapowerNet', _object: { ...each(frame), f_hz: 50, sn_mva: 1 } }), {}],
    ['a workbook', workbook(each(numbered)), {}],
    [
      'CSV files',
      Object.values(each(numbered)).map((rows) => rows.join('\n')),
      { fileNames: Object.keys(NET).map((name) => `${name}.csv`) },
    ],
  ])('is read from %s with its transformer, switches and generators', (_, source, options) => {
    expect(refusal(() => importFeeder(source, options)).flag).toBe('--accept');
    const { case: busCase } = importFeeder(source, { ...options, accept: 'left-out' });
    expect(busCase.grid).toMatchObject({
      ...{ baseKv: 20, root: '0', rootVoltage: near(1.02 / 0.96) },
      nodes: [{ id: '0' }, { id: '1' }, { id: '2' }, { id: '3', kw: 1200, kvar: 500, capacitorKvar: 200 }],
    });
    // The transformer's base is 20² / 40 = 10 Ω. Two cables of 100 A at half their rating carry √3 × 20 × 100 kVA.
    expect(busCase.grid.lines).toEqual([
      { from: '2', to: '3', rOhm: 0.4, xOhm: 0.2, maxKva: near(3464.102) },
      { from: '0', to: '1', rOhm: 0.3, xOhm: 0.4, maxKva: 40_000 },
      { from: '1', to: '2', rOhm: 0, xOhm: 0 },
    ]);
    expect(busCase.assumptions.join()).toContain(`pandapower's "ward", so`);
  });
});

describe("PyPSA's folder", () => {
  const FILES = {
    'network.csv': 'name,pypsa_version,srid\n,0.30,4326',
    'buses.csv': 'name,v_nom,x,y,v_mag_pu_set,control\nmv,20.0,1,1,1.03,Slack\nlv,0.4,1,1,1.0,PQ\nend,0.4,1,1,1.0,PQ',
    'generators.csv': 'name,bus,control,p_nom,p_set\ngrid,mv,Slack,10,3\nroof,end,PQ,0.02,0.01',
    'loads.csv': 'name,bus,p_set,active\nshop,end,0.05,True\nshut,end,0.05,False',
    'lines.csv': 'name,bus0,bus1,x,r,s_nom,length,num_parallel,x_pu,r_pu\na,lv,end,0.02,0.04,0.2,0.3,2,9,9',
    'transformers.csv': 'name,bus0,bus1,x,r,s_nom\nt,mv,lv,0.04,0.01,0.4',
    'snapshots.csv': ',snapshot,objective\n0,now,1.0',
  };
  const read = (files) => gridOf(Object.values(files), { fileNames: Object.keys(files) });

  it('gives MW, ohms for lines and pu for transformers', () => {
    expect(read(FILES)).toMatchObject({
      ...{ baseKv: 0.4, root: 'mv', rootVoltage: 1.03, nodes: [{ kw: 0 }, { kw: 0 }, { kw: 40 }] },
      lines: [
        { rOhm: 0.04, xOhm: 0.02, maxKva: 200 },
        { rOhm: 0.004, xOhm: 0.016, maxKva: 400 },
      ],
    });
  });

  it('says what it cannot follow', () => {
    const typed = { ...FILES, 'lines.csv': 'name,bus0,bus1,type,length\na,lv,end,NAYY 4x50 SE,0.3' };
    expect(refusal(() => read(typed)).message).toMatch(/^lines.csv, line 2.*standard type/);
    const timed = {
      ...FILES,
      'loads.csv': 'name,bus\nshop,end',
      'generators.csv': 'name,bus\ngrid,mv',
      'loads-p_set.csv': ',shop\n0,0.05',
    };
    expect(refusal(() => read(timed)).message).toMatch(/"loads-p_set".*--accept: "left-out"/);
  });
});

describe('a MATPOWER case', () => {
  const mpc = (kv, branches, mw = 1) =>
    `mpc.baseMVA = 10;\nmpc.bus = [${[0, 0, mw].map((load, index) => `${index + 1} ${index ? 1 : 3} ${load} 0 0 0 1 1 0 ${kv} 1 1.1 0.9`).join(';')}];\nmpc.branch = [${branches.map(([from, to, r, rating = 0, tap = 0]) => `${from} ${to} ${r} 0 0 ${rating} 0 0 ${tap} 0 1`).join(';')}];`;
  const PLAIN = [
    [1, 2, 0.1, 2],
    [2, 3, 0.1],
  ];
  const lastVoltage = (source) => nodeVoltages(buildFeeder(gridOf(source)), 1, [], 'ac')[2];
  /** At the end of a resistance in pu that carries 0.1 pu, from V (E − V) = R P. */
  const behind = (source, r) => (source + Math.sqrt(source ** 2 - 0.4 * r)) / 2;

  it('has the voltages of its tap, whichever way round the transformer is given', () => {
    expect(lastVoltage(mpc(10, [[1, 2, 0.1, 0, 0.95], PLAIN[1]]))).toBeCloseTo(behind(1 / 0.95, 0.2), 6);
    expect(lastVoltage(mpc(10, [[2, 1, 0.1, 0, 1.05], PLAIN[1]]))).toBeCloseTo(behind(1.05, 0.1 * 1.05 ** 2 + 0.1), 6);
    expect(lastVoltage(mpc(10, [PLAIN[0], [2, 3, 0.1, 0, 0.95]]))).toBeCloseTo(
      behind(1 / 0.95, 0.1 / 0.95 ** 2 + 0.1),
      6,
    );
  });

  it('rates parallel lines by the first to fill, and warns of one that is full already', () => {
    expect(gridOf(mpc(10, [...PLAIN, [1, 2, 0.3, 2]])).lines[0].maxKva).toBeCloseTo(2000 / 0.75, 2);
    expect(importFeeder(mpc(10, PLAIN, 3)).warnings.join()).toContain('past the rating (1 to 2)');
  });

  it('that is stated per phase keeps its voltages, at three times the power', () => {
    const source = mpc('12/sqrt(3)', PLAIN);
    expect(gridOf(source)).toMatchObject({
      baseKv: 12,
      nodes: [{}, {}, { kw: 3000 }],
      lines: [{ rOhm: 0.48, maxKva: 6000 }, {}],
    });
    expect(lastVoltage(source)).toBeCloseTo(behind(1, 0.2), 6);
    expect(refusal(() => gridOf(mpc(7.2, PLAIN))).flag).toBe('--per-phase');
    const answered = ['yes', 'voltage', 'no'].map((perPhase) => gridOf(mpc(7.2, PLAIN), { perPhase }));
    expect(answered.map(({ baseKv, nodes }) => [baseKv, nodes[2].kw])).toEqual([
      [12.47, 3000],
      [12.47, 1000],
      [7.2, 1000],
    ]);
  });

  it('with no load is asked about', () => {
    const [{ value: accept }] = refusal(() => gridOf(mpc(10, PLAIN, 0))).choices;
    expect(gridOf(mpc(10, PLAIN, 0), { accept }).nodes).toHaveLength(3);
  });
});

it('reads miles, amperes, kVA with a power factor, and names the columns that it left', () => {
  const { case: busCase, skipped } = importFeeder([
    'from,to,R (ohm/mile),X (ohm/mile),Length (ft),Rating (A),Normally open,Owner\n1,2,2,1,2640,100,no,us\n2,1,2,1,10,100,yes,us',
    'node,Load (kVA),pf,Voltage (V)\n1,0,,10000\n2,500,0.8,10000',
  ]);
  expect(busCase.grid).toMatchObject({
    baseKv: 10,
    nodes: [{}, { kw: 400, kvar: 300 }],
    lines: [{ rOhm: 1, xOhm: 0.5, maxKva: near(1732.051) }],
  });
  expect(skipped).toEqual(['1 open line.', 'The column "Owner".']);
});

describe('a line of 0.5 ohm to a demand of 600 kW', () => {
  const RIGHT = { nodes: [{ kw: 0 }, { kw: near(600) }], lines: [{ rOhm: near(0.5) }] };

  it.each([
    'Loads in MW\nfrom,to,r,x,P,Q\n1,2,0.5,0.2,0.6,0',
    'Impedances in p.u. on 10 MVA\nfrom,to,r,x,P (pu)\n1,2,0.05,0.02,0.06',
    'Loads are per phase\nfrom,to,r,x,kw\n1,2,0.5,0.2,200',
    'from,to,r,x,Load (kVA),pf,Scaling (%)\n1,2,0.5,0.2,1500,0.8,50',
    'Sending\tReceiving\tR\tX\tLoad\nend\tend\t(Ω)\t(Ω)\tP (kW)\n1\t2\t0.5\t0.2\t600',
  ])('is read from form %#', (text) => expect(gridOf(text, { baseKv: 10 })).toMatchObject(RIGHT));

  it('is asked about where no unit is named, and kW would be next to nothing', () => {
    const [text, bases] = ['fbus,tbus,r,x,Pd\n1,2,0.05,0.02,0.6', { baseKv: 10, baseMva: 10 }];
    const unit = refusal(() => gridOf(text, bases)).choices[1].value;
    expect(gridOf(text, { ...bases, unit })).toMatchObject(RIGHT);
  });
});

it.each([
  ['OpenDSS', 'Clear\nNew Circuit.town basekv=12.47\nNew Line.L1 bus1=a bus2=b'],
  ['PSS/E', '0, 100.00, 33, 0, 1, 60.00 / PSS(R)E-33 RAW'],
  ['PDF', '%PDF-1.7\n'],
  ["Busbar's own", '{"format": "busbar-case", "trips": [{"id": "1"}]}'],
  ['cannot be told apart', 'From To R X Active P Reactive Q\n1 2 0.1 0.1 5 5\n2 3 0.1 0.1 5 5'],
])('a refusal names its true cause: %s', (cause, text) =>
  expect(refusal(() => gridOf(text, { baseKv: 10 })).message).toContain(cause),
);
