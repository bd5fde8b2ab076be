import { names } from '../../tabular/headers';

const NODE = '(node|bus|end|knoten)*(id|no|number)?';
const LOAD = '(load|demand)?';
const PER_LENGTH = '((per)?(km|m|mi|mile|kft))?';
const impedance = (words: string) => names(`(${words})(in)?(ohms?|ω)?${PER_LENGTH}`, `(${words})(in)?pu${PER_LENGTH}`);

const SHARED_WORDS = {
  kw: names(
    `${LOAD}(p|pd|pl|(active|real)(power)?)?${LOAD}(at)?(receivingend)?[km]w|p|pd|pl|pset|pload|load|demand|(active|real)(power)?${LOAD}`,
  ),
  kvar: names(
    `${LOAD}(q|qd|ql|reactive(power)?)?${LOAD}(at)?(receivingend)?[km]var|q|qd|ql|qset|qload|reactive(power)?${LOAD}`,
  ),
  scaling: names('(load)?scal(e|ing)(factor)?|multiplier|(coincidence|simultaneity|demand)factor'),
  kva: names(`${LOAD}s?${LOAD}[km]va`),
  powerFactor: names('pf|powerfactor|cos(phi|φ)'),
  capacitor: names('(shunt)?(capacitor|cap|qc)([km]var)?'),
  baseKv: names('(base|nominal|vn|un|v)?(voltage)?kv|(base|nominal)?voltage|vn|un|vbase|vnom'),
  status: names('status|brstatus|inservice|closed|state|active|enabled|connected|switch(status|state)'),
  isOpen: names('(is|normally)?open|outofservice'),
  susceptance: names('b'),
};

/** Of lines, transformers and switches. "bus1" is the far end beside "bus0", and the near one beside "bus2". */
export const BRANCH_WORDS = {
  from: names(
    `(from|f|sending|send|start|parent|hv|von|fran|de|desde)${NODE}|(node|bus)(0|i|a|from)`,
    '(node|bus)1',
    'bus',
  ),
  to: names(
    `(to|t|receiving|receive|recv|end|child|lv|nach|till|vers|hasta)${NODE}|(node|bus)(2|j|b|to)`,
    '(node|bus)1',
    'element',
  ),
  r: impedance('r|brr|resistance'),
  x: impedance('x|brx|reactance'),
  length: names('(length|distance)(k?m|mi|miles|ft)?|km'),
  parallel: names('parallel|circuits|(no|number)ofcircuits'),
  rating: names('(rating|ratea|rated?|limit|capacity|smax|snom|sn|max)[km]va|rating|ratea|smax|snom|capacity|limit'),
  current: names('(maxi|imax|ampacity|(rated|max)current|rating)(k?a)?'),
  derating: names('df|smaxpu|derating(factor)?'),
  loadingPercent: names('(max(imum)?|allowed)loading(percent)?|loadinglimit(percent)?'),
  switchOhm: names('zohm'),
  capacitance: names('cnfperkm'),
  standardType: names('type'),
  switched: names('et'),
  highKv: names('vnhvkv'),
  lowKv: names('vnlvkv'),
  shortCircuitPercent: names('(vk|uk|vsc)(percent)?'),
  resistivePercent: names('(vkr|ukr|vscr)(percent)?'),
  tapRatio: names('tap(ratio)?|ratio'),
  tapSide: names('ta?pside'),
  tapPosition: names('ta?ppos'),
  tapNeutral: names('tapneutral|tpmid'),
  tapStepPercent: names('tapsteppercent|tpstpercent'),
  tapStepDegrees: names('tapstepdegree|tpstdegree'),
  tapKind: names('tapchangertype'),
  isPhaseShifter: names('tapphaseshifter'),
  ...SHARED_WORDS,
};

/** Of nodes, and of what is connected to them. */
export const NODE_WORDS = {
  id: names('(node|bus|knoten)(id|no|nr|number|i)?', 'id|nodename|busname', 'name|no|nr'),
  type: names('control|slack|root|substation|role', '(node|bus)?type'),
  steps: names('step'),
  generatedKw: names('(pg|pgen|gen|generation)([km]w)?'),
  generatedKvar: names('(qg|qgen)([km]var)?'),
  setPu: names('vmpu|vmagpuset|vset(pu)?'),
  vMin: names('minvmpu|vmagpumin|vmin(pu)?'),
  vMax: names('maxvmpu|vmagpumax|vmax(pu)?'),
  ...SHARED_WORDS,
};

export type BranchField = keyof typeof BRANCH_WORDS;
export type NodeField = keyof typeof NODE_WORDS;
