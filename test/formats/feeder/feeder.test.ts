import { describe, expect, it } from 'vitest';
import { feederNote } from '../../../src/figures/names';
import { importFeeder } from '../../../src/formats/import/feeder/import-feeder';
import { withDepotAt } from '../../../src/model/edits/depots';
import { isNodeGuessed } from '../../../src/model/made-up-feeder';
import { smallCase } from '../../support/cases';
import { damaged, expectCaseOrRefusal, refusal } from '../../support/input';
import { workbook } from '../../support/workbook';

const IN_PU = `function mpc = three
mpc.version = '2'; % 100% made up
mpc.baseMVA = 10;
mpc.bus = [
  1 3 0   0    0 0 1 1 0 10 1 1    1;
  2 1 0.4 0.3  0 0 1 1 0 10 1 1.05 0.95;
  3 1 0.8 0.6  0 0 1 1 0 10 1 1.05 0.95;
];
mpc.gen = [1 0 0 10 -10 1 100 1 10 0];
mpc.branch = [
  1 2 0.1 0.05 0 0 0 0 0 0 1 -360 360;
  2 3 0.2 0.1  0 0 0 0 0 0 1 -360 360;
  1 3 0.3 0.3  0 0 0 0 0 0 0 -360 360;
];
mpc.bus_name = { 'one; or ]'; 'two'; 'three' };
`;
const IN_OHMS_AND_KVA = `${IN_PU.replace('0.4 0.3', '500 0').replace('0.8 0.6', '2e3/sqrt(4), 0').replace('0.1 0.05', '1 1/2').replace('0.2 0.1', '3 - 1 +1')}
[PQ, PV, REF, NONE, BUS_I, ...
   BUS_TYPE, PD] = idx_bus;
%{
mpc.baseMVA = 1;
%}
ohms = (mpc.bus(end, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, 3:4) ./ ohms;
share = 0.8;
mpc.bus(:, QD) = mpc.bus(:, PD) * sin(acos(share)) / 1e3;
mpc.bus(:, PD) = mpc.bus(:, PD) * share * 10^-3;
`;
const NODES = 'node,P (kW),Q (kvar),kV\n1,0,0,10\n2,400,300,10\n3,800,600,10\n';
const LINES = 'from,to,R (ohm),X (ohm),status\n1,2,1,0.5,1\n2,3,2,1,1\n1,3,3,3,0\n';
const FEEDER = {
  baseKv: 10,
  root: '1',
  rootVoltage: 1,
  nodes: [
    { id: '1', kw: 0, kvar: 0 },
    { id: '2', kw: 400, kvar: 300 },
    { id: '3', kw: 800, kvar: 600 },
  ],
  lines: [
    { from: '1', to: '2', rOhm: 1, xOhm: 0.5 },
    { from: '2', to: '3', rOhm: 2, xOhm: 1 },
  ],
};
const gridOf = (source, options) => importFeeder(source, options).case.grid;
const rowsOf = (text) =>
  text.split('\n').map((line) => line.split(',').map((cell) => (/^\d/.test(cell) ? Number(cell) : cell)));

it.each([
  ['MATPOWER in pu', IN_PU],
  ['MATPOWER that converts ohms and kVA', IN_OHMS_AND_KVA],
  [
    'MATPOWER in UTF-16 with Windows line ends',
    Buffer.from(`\ufeff${IN_OHMS_AND_KVA.replaceAll('\n', '\r\n')}`, 'utf16le'),
  ],
  ['MATPOWER with parallel lines', IN_PU.replace('1 2 0.1 0.05', '1 2 0.2 0.1 0 0 0 0 0 0 1 0 0; 2 1 0.2 0.1')],
  ['two tables', [LINES, NODES]],
  ['one table under the other', `Nodes\n${NODES}\nLines\n${LINES}`],
  ['two sheets', workbook({ Nodes: rowsOf(NODES), Lines: rowsOf(LINES) })],
  [
    'one table with loads in MW',
    'Base voltage: 10 kV\nSending bus;Receiving bus;R;X;P (MW);Q (Mvar)\n1;2;1;0,5;0,4;0,3\n2;3;2;1;0,8;0,6',
  ],
  ['impedances per km', [NODES, 'from_bus,to_bus,length_km,r_ohm_per_km,x_ohm_per_km\n1,2,2,0.5,0.25\n2,3,4,0.5,0.25']],
  ['impedances in pu', [NODES, 'Base 10 MVA\nfrom,to,r (pu),x (pu)\n1,2,0.1,0.05\n2,3,0.2,0.1']],
])('reads the same feeder from %s', (_, source) => expect(gridOf(source)).toMatchObject(FEEDER));

describe('a MATPOWER case', () => {
  it('is never run: other code is passed over, unless it changes the feeder', () => {
    expect(gridOf(`${IN_PU}system('echo hello');\nx = constructor('return 1');`)).toMatchObject({
      ...FEEDER,
      vMin: 0.95,
      vMax: 1.05,
    });
    for (const code of [
      'mpc.bus(:, PD) = rand(3, 1);',
      'for k = 1:3, mpc.bus(k, PD) = 0; end',
      'mpc = scale_load(2, mpc);',
    ])
      expect(refusal(() => gridOf(IN_PU + code)).message).toMatch(/^line 16: /);
    expect(refusal(() => gridOf(`${IN_PU}x = 1:1e12;`)).message).toContain('computes too much');
  });

  it('is refused if meshed, naming the loop', () => {
    expect(refusal(() => gridOf(IN_PU.replace('0 0 -360', '0 1 -360'))).message).toContain('loop 1 – 2 – 3 – 1');
  });

  it('asks which substation, and refuses two that are joined', () => {
    const joined = IN_PU.replace('3 1 0.8', '3 3 0.8');
    const apart = joined.replace('0.1  0 0 0 0 0 0 1', '0.1  0 0 0 0 0 0 0');
    expect(refusal(() => gridOf(apart)).message).toContain('--root: "1", "3"');
    expect(gridOf(apart, { root: '1' }).nodes).toHaveLength(2);
    expect(refusal(() => gridOf(joined, { root: '1' })).message).toContain('meshed');
  });

  it('says that shunts make its voltages approximate', () => {
    const { case: busCase } = importFeeder(IN_PU.replace('0.6  0 0', '0.6  0 0.5'));
    expect(busCase.grid.nodes[2].capacitorKvar).toBe(500);
    expect(busCase.assumptions).toContainEqual(expect.stringContaining('shunts'));
  });

  it('places a short row', () => {
    expect(refusal(() => gridOf(IN_PU.replace('0.4 0.3', '0.4'))).message).toMatch(/^line 6: This row has 12 numbers/);
  });
});

it('does not take a failed formula for no demand', () => {
  expect(refusal(() => gridOf([LINES, NODES.replace('400', '#REF!')])).message).toMatch(/^line 3, column "P \(kW\)"/);
});

it('asks for a voltage that tables do not give', () => {
  const tables = [LINES, NODES.replaceAll(',10', '').replace(',kV', '')];
  expect(refusal(() => gridOf(tables)).flag).toBe('--base-kv');
  expect(gridOf(tables, { baseKv: 10 })).toMatchObject(FEEDER);
});

it('moves the sites whose nodes are gone, and warns of a voltage that is already too low', () => {
  const into = smallCase(4);
  into.sites.forEach((site, index) => (site.node = index ? '2' : '4'));
  const result = importFeeder(IN_PU.replace('0.8 0.6', '1.6 1.2'), { into });
  expect(result.case).toMatchObject({ trips: into.trips, sites: into.sites.map((site) => ({ ...site, node: '2' })) });
  expect(result.assumptions.filter((text) => text.startsWith('Nodes'))).toEqual([
    expect.stringMatching(/a guess.*: Depot on node 2\.$/),
  ]);
  expect(result.warnings).toEqual([expect.stringMatching(/below its voltage limit of 0.95 pu.*at node 3/)]);
});

describe('where the sites meet the feeder', () => {
  const into = smallCase(4);
  into.grid.madeUp = true;
  const placed = (siteNode) => importFeeder(IN_PU, { into, siteNode }).case;
  const answers = into.sites.map(({ stop }) => `${stop}=3`);

  it('is a guess, which the voltages own up to, until every site has its node', () => {
    for (const some of [[], answers.slice(1)]) expect(feederNote(placed(some))).toMatch(/is a guess/);
    const answered = placed(answers);
    expect([answered.grid.model, feederNote(answered)]).toEqual(['ac', '']);
    expect(answered.sites).toEqual(into.sites.map((site) => ({ ...site, node: '3' })));
    expect(answered.assumptions.join()).not.toContain('guess');
    expect(importFeeder(IN_PU, { into: answered }).case.sites).toEqual(answered.sites);
  });

  it('is no guess once it is given, even as the node that was guessed', () => {
    expect(feederNote(placed(placed().sites.map(({ stop, node }) => `${stop}=${node}`)))).toBe('');
  });

  it('stays a guess when the depot moves', () => {
    const guessed = placed();
    for (const { stop } of guessed.sites.slice(1))
      expect(withDepotAt(guessed, stop).sites.every(isNodeGuessed)).toBe(true);
  });

  it.each([
    ['Depot=9', /no node "9"/],
    ['Nowhere=2', /names no site.*"Depot"/],
  ])('refuses %s', (answer, message) => {
    expect(refusal(() => placed([answer]))).toMatchObject({ message: expect.stringMatching(message) });
  });
});

it.each([IN_OHMS_AND_KVA, `${NODES}\n${LINES}`])(
  'gives a valid case or a clear error, however it is damaged: %#',
  (text) => {
    expectCaseOrRefusal(damaged(text), (source) => importFeeder(source, { into: smallCase(4) }).case);
  },
);
