import { answerAmong, ask, type Say } from '../import-result';
import { tidyNumber } from '../../tabular/numbers';
import type { Network } from './network';

/** Line-to-line voltages that grids are built for. */
// prettier-ignore
const USUAL_KV = [
  0.208, 0.38, 0.4, 0.415, 0.416, 0.433, 0.48, 0.6, 0.69, 3.3, 4.16, 4.8, 6, 6.3, 6.6, 6.9, 10, 10.5, 11, 12, 12.47, 12.66, 13.2,
  13.8, 15, 20, 22, 23, 24.9, 24.94, 25, 30, 33, 34.5, 35,
];
const ROUNDING_KV = 0.0051;

const isRound = (kv: number) => Math.abs(kv - Number(kv.toFixed(3))) < 1e-7;

/**
 * A case counts all three phases, at the line-to-line voltage. A file for one phase has the same ohms, a third of the
 * power, and a voltage that is √3 times lower. A base such as 12/sqrt(3) leaves no doubt, and one such as 7.2 does.
 */
export function forThreePhases(network: Network, options: { perPhase?: string; baseKv?: number }, say: Say): Network {
  const { baseKv } = network;
  const exactKv = baseKv * Math.sqrt(3);
  const isExact = isRound(exactKv) && !isRound(baseKv);
  const usualKv = USUAL_KV.find((kv) => Math.abs(kv / Math.sqrt(3) - baseKv) <= ROUNDING_KV * Math.min(1, baseKv));
  const answer = options.perPhase
    ? answerAmong('perPhase', options.perPhase, ['yes', 'voltage', 'no'])
    : isExact
      ? 'yes'
      : undefined;
  if (answer === undefined && usualKv && !USUAL_KV.includes(baseKv) && options.baseKv !== baseKv)
    ask('perPhase', `${baseKv} kV is the voltage of one phase of a ${usualKv} kV grid. Is the file stated per phase?`, {
      yes: 'Yes, with the demand of one phase',
      voltage: 'Only its voltage: the demand is that of all three',
      no: `No, ${baseKv} kV is between the lines`,
    });
  if (answer === undefined || answer === 'no') return network;

  const lineKv = isExact ? exactKv : (usualKv ?? exactKv);
  const [power, ohms] = answer === 'yes' ? [network.hasWholeDemand ? 1 : 3, 1] : [1, network.isPerUnit ? 3 : 1];
  say(
    `the file is stated per phase, so its voltage becomes ${tidyNumber(lineKv, 5)} kV between lines${power > 1 ? ', and its powers are tripled' : ''}.`,
  );
  return {
    ...network,
    baseKv: lineKv,
    nodes: network.nodes.map(({ id, kw, kvar, capacitorKvar = 0 }) => ({
      id,
      kw: power * kw,
      kvar: power * kvar,
      capacitorKvar: power * capacitorKvar,
    })),
    branches: network.branches.map((branch) => ({
      ...branch,
      rOhm: ohms * branch.rOhm,
      xOhm: ohms * branch.xOhm,
      maxKva: branch.maxKva && branch.maxKva * (branch.isRatedByCurrent ? Math.sqrt(3) : power),
    })),
  };
}
