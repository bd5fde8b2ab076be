import { tex, type EquationGroup } from './equation';
import { BILLS, FLEET, LINKS, YEAR } from './later-equations';

const COST: EquationGroup = {
  title: 'Cost',
  heldBy: 'The objective',
  symbols: [
    ['i, j', 'trips'],
    ['n, b', 'a site, and its node'],
    ['k, w, t', 'charger type, scenario, time step'],
    ['x_{ij}', '1 if a bus serves j after i; o is a depot'],
    ['N_{nk}', 'number of chargers'],
    [tex`\rho, C`, 'prices of a bus, and of the rest'],
    [tex`\pi_w`, 'probability'],
    [tex`\rho^M, \rho^F`, 'price of power, and feed-in'],
    [tex`\Delta`, 'a step, in hours'],
  ],
  equations: [
    {
      number: '1',
      says: 'What is bought: buses, chargers, PV and storage.',
      parts: [
        tex`IC = \rho \sum_{o,i} x_{oi}`,
        tex`{} + \sum_{n,k} C^\text{Ch}_k N_{nk}`,
        tex`{} + \sum_b (C^\text{PV} PV^\text{Cap}_b + C^\text{BES} \bar E_b)`,
      ],
    },
    {
      number: '2',
      says: 'The expected bill: power bought, less power exported.',
      parts: [
        tex`OC = \sum_{w,t,b} \pi_w \Delta`,
        tex`(\rho^M_{wt}\, p^\text{DN2B}_{wtb} - \rho^F p^\text{Exp}_{wtb})`,
      ],
      correction: 'Feed-in, and prices that differ between scenarios, are additions.',
    },
    {
      number: '3',
      says: 'The daily cost to minimise. Each thing bought has its own factor, by its life.',
      parts: [tex`TC = P^\text{VF} \cdot IC + OC`],
      correction: 'A case may also put a price on each km of deadhead, and add the costs under “Beyond the paper”.',
    },
    {
      number: '4',
      says: 'Spreads a price over ny years at the interest rate ir.',
      parts: [tex`P^\text{VF} = \frac{1}{365} \cdot \frac{ir\,(1+ir)^{ny}}{(1+ir)^{ny} - 1}`],
      correction: 'The paper prints the − 1 in the exponent of the denominator.',
    },
  ],
};

const BUSES: EquationGroup = {
  title: 'Duties, chargers and batteries',
  heldBy: 'The search picks the duties, and the master the rest',
  symbols: [
    [tex`\underline u_i, \bar u_i`, 'start and end of a trip'],
    [tex`\tau^\text{DH}, \tau^{L}`, 'deadhead time, least layover'],
    ['p_{injt}', 'charging power between i and j'],
    ['P_k', "a charger's power"],
    [tex`y_{injkt}`, 'share of a step spent on a charger'],
    [tex`\tilde q_i`, 'energy left after a trip'],
    [tex`Q, \underline\lambda, \bar\lambda`, 'battery size, lowest and highest share'],
    [tex`c^\text{ST}, c^\text{SL}`, 'energy of a deadhead, and of a trip'],
  ],
  equations: [
    {
      number: '5–8, 11, 12',
      says: 'A bus charges only while it waits at a site, on one charger at a time.',
      parts: [tex`p_{injt} \le \sum_k \min(P_k, p^\text{CMax})\, y_{injkt},`, tex`\sum_k y_{injkt} \le x_{ij}`],
    },
    {
      number: '9, 10, 13',
      says: "A site's charging stays within its connection.",
      parts: [tex`P^\text{BEB}_{bt} = \sum_{i,j} p_{injt} \le p^\text{Max}_n`],
    },
    {
      number: '14–21',
      says: 'A charger serves one bus at a time.',
      parts: [tex`\sum_{i,j} y_{injkt} \le N_{nk}`],
      correction:
        'Eqs. 19 and 20 tie each bus to one depot charger for the night, and limit only the total power. Here a depot is like any other site.',
    },
    { number: '22, 23', says: 'Energy is power over time.', parts: [tex`e_{inj} = \Delta \sum_t p_{injt}`] },
    {
      number: '24, 28',
      says: 'A bus leaves full, and is full again 24 hours later.',
      parts: [tex`q_{oi} = \bar\lambda Q\, x_{oi}`],
    },
    {
      number: '25–27',
      says: 'The battery, from one trip of a duty to the next.',
      parts: [tex`x_{ij} = 1 \;\Rightarrow`, tex`\tilde q_j = \tilde q_i + e_{inj} - c^\text{ST}_{ij} - c^\text{SL}_j`],
    },
    {
      number: '29–32',
      says: 'It stays within its limits at every moment.',
      parts: [tex`\underline\lambda Q \le q \le \bar\lambda Q`],
    },
    {
      number: '33, 34',
      says: 'Every trip has one bus, which comes from somewhere and goes on somewhere.',
      parts: [tex`\sum_j x_{ij} = 1,`, tex`\sum_i x_{ij} = \sum_i x_{ji}`],
    },
    {
      number: '35',
      says: 'A bus must reach its next trip in time.',
      parts: [tex`x_{ij} = 1 \;\Rightarrow`, tex`\bar u_i + \tau^\text{DH}_{ij} + \tau^{L} \le \underline u_j`],
    },
  ],
};

const GRID: EquationGroup = {
  title: 'The grid',
  heldBy: 'The subproblems, in every scenario and step',
  symbols: [
    [tex`\zeta`, 'the node that feeds b'],
    ['c', 'the nodes that b feeds'],
    ['P_b, Q_b', 'active and reactive flow into the line to b'],
    ['r_b, x_b', 'its resistance and reactance'],
    ['V_b', 'voltage'],
    ['D^P, D^Q', 'other demand'],
  ],
  equations: [
    {
      number: '36, 37',
      says: 'AC power flow: a line carries all that is drawn beyond it, and its own losses.',
      parts: [
        tex`P_b = p_b + \sum_c P_c + r_b \ell_b,`,
        tex`Q_b = q_b + \sum_c Q_c + x_b \ell_b,`,
        tex`\ell_b = \frac{P_b^2 + Q_b^2}{V_\zeta^2}`,
      ],
      correction: 'The paper subtracts the draw and the losses.',
    },
    {
      number: '38, 39',
      says: "A node's draw.",
      parts: [tex`p_b = D^P_b + p^\text{DN2B}_b - p^\text{Exp}_b,`, tex`q_b = D^Q_b - Q^\text{CAP}_b`],
    },
    {
      number: '40',
      says: 'Voltage falls along a loaded line.',
      parts: [tex`V_b^2 = V_\zeta^2 - 2(r_b P_b + x_b Q_b)`, tex`{} + (r_b^2 + x_b^2)\, \ell_b`],
      correction: 'The paper prints r + x without the squares, and has the two voltages the other way round.',
    },
    { number: '41', says: 'Every voltage stays within its limits.', parts: [tex`\underline V \le V_b \le \bar V`] },
    {
      number: '43–45',
      says: 'Linear power flow: the same without losses.',
      parts: [tex`P_b = p_b + \sum_c P_c,`, tex`Q_b = q_b + \sum_c Q_c,`, tex`V_b = V_\zeta - (r_b P_b + x_b Q_b)`],
      correction: 'The signs are those of standard DistFlow, so that demand lowers the voltage.',
    },
  ],
};

const SITES: EquationGroup = {
  title: 'PV and storage',
  heldBy: 'The master picks the sizes, and the subproblems the flows',
  symbols: [
    [tex`PV^\text{Cap}, \bar E`, 'sizes of PV and storage'],
    [tex`P^\text{PV}_{wt}`, 'sun, in kW for each kW of PV'],
    [tex`p^\text{Ch}, p^\text{Dch}`, 'power into and out of storage'],
    [tex`\eta^c, \eta^d`, 'their efficiencies'],
    [tex`\underline\Theta, \bar\Theta, \Psi`, 'lowest and highest share, and rate'],
  ],
  equations: [
    {
      number: '42, 47',
      says: 'What comes into a site goes out of it.',
      parts: [tex`P^\text{RES} + p^\text{Dch} + p^\text{DN2B}`, tex`{} = P^\text{BEB} + p^\text{Ch} + p^\text{Exp}`],
    },
    {
      number: '46, 48, 49',
      says: 'PV gives at most what the sun allows, and must fit the land.',
      parts: [tex`P^\text{RES}_{wt} \le P^\text{PV}_{wt}\, PV^\text{Cap},`, tex`PV^\text{Cap} \le PV^\text{CapMax}`],
    },
    {
      number: '50, 51',
      says: 'Storage loses a little each way, and stays within its limits.',
      parts: [
        tex`e_t = e_{t-1} + \Delta (\eta^c p^\text{Ch}_t - p^\text{Dch}_t / \eta^d),`,
        tex`\underline\Theta \bar E \le e_t \le \bar\Theta \bar E`,
      ],
    },
    {
      number: '52–55',
      says: 'It moves power one way at a time, at a limited rate.',
      parts: [tex`p^\text{Ch} \cdot p^\text{Dch} = 0,`, tex`p^\text{Ch}, p^\text{Dch} \le \Psi \bar E`],
      correction:
        'The paper uses binaries for the first. The subproblems leave it out, and the final dispatch enforces it.',
    },
    {
      number: '56',
      says: 'The day ends as it began.',
      parts: ['e_0 = e_T'],
      correction: 'The paper fixes the first state and leaves the last free, which gives energy for nothing every day.',
    },
  ],
};

const BENDERS: EquationGroup = {
  title: 'The decomposition',
  heldBy: 'The master and the subproblems',
  symbols: [
    ['z', "the master's loads, sizes and peaks"],
    [tex`\hat z`, 'one proposal'],
    ['B_w', "a scenario's true bill"],
    [tex`\alpha_w`, "the master's guess at it"],
    [tex`\mu_w`, 'duals: the slopes of the bill'],
    ['s, F', 'energy that the grid cannot carry, and its fine'],
  ],
  equations: [
    {
      number: '57',
      says: 'A subproblem finds the least bill for a proposal, subject to eqs. 41–56.',
      parts: [tex`B_w(\hat z) = \min\; OC_w + F s`],
      correction:
        "The paper's subproblem holds the duties and other binaries, so it has no duals and its cuts prove nothing. Here it is a linear program.",
    },
    {
      number: '60',
      says: 'The master minimises its own cost plus the guessed bills.',
      parts: [tex`\min\; P^\text{VF} \cdot IC + \sum_w \pi_w \alpha_w`],
    },
    {
      number: '61',
      says: 'Each answer gives a cut, which the guess may never go below.',
      parts: [tex`\alpha_w \ge B_w(\hat z) + \mu_w \cdot (z - \hat z)`],
      correction: 'Here each site has a cut of its own, and the whole scenario one more when a voltage limit binds.',
    },
    {
      number: '62–78',
      says: 'A proposal that the grid cannot carry is fined, and gives an ordinary cut.',
      parts: [tex`s \ge 0`],
      correction: 'This replaces the feasibility cuts of section 4.3, and also tells where the grid fails.',
    },
  ],
};

/** The model as Busbar solves it, close to the paper's notation. */
export const EQUATION_GROUPS = [COST, BUSES, GRID, SITES, BENDERS, FLEET, BILLS, YEAR, LINKS];
