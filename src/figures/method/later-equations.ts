import { tex, type EquationGroup } from './equation';

export const FLEET: EquationGroup = {
  title: 'Beyond the paper: buses and chargers',
  heldBy: 'The search picks each bus’s type, and the master the chargers',
  symbols: [
    ['v, m', 'a bus, and a type of bus'],
    [tex`\chi_{vm}`, '1 if the bus is of that type'],
    [tex`\bar M_m, M_i`, 'most buses of a type, and the types that may serve a trip'],
    [tex`\rho_m, \rho^Q_m`, 'prices of a bus, and of a kWh of its battery'],
    [tex`d, \tau`, 'length and time of a drive'],
    [tex`\kappa_m, a_m(\vartheta)`, 'energy a km, and auxiliary power at the temperature'],
    [tex`K_o, \beta`, 'battery buses based at a depot, and how many may share a charger'],
    ['u_n', '1 if a site is opened'],
    [tex`\eta`, 'charging efficiency'],
  ],
  equations: [
    {
      number: 'rules 14, 15',
      says: 'Each bus has one type, which every trip of its duty must allow. A fuel bus has no battery and never charges.',
      parts: [
        tex`\sum_{m \in M_i} \chi_{vm} = 1 \;\text{ if } v \text{ serves } i,`,
        tex`\sum_v \chi_{vm} \le \bar M_m`,
      ],
    },
    {
      number: 'rule 16',
      says: 'A battery is paid for by its size, and over its own life.',
      parts: [tex`C^\text{Bus} = \sum_{v,m} \chi_{vm}`, tex`(P^\text{VF} \rho_m + P^\text{VF}_Q \rho^Q_m Q_m)`],
    },
    {
      number: 'rule 17',
      says: 'A drive takes energy by its length, and for heating or cooling by its time.',
      parts: [tex`c = \kappa_m d + a_m(\vartheta)\, \tau`],
    },
    {
      number: 'rules 18, 19',
      says: 'A type of charger may be kept to depots or to terminals. A depot has a charger for every so many buses.',
      parts: [tex`N_{nk} = 0 \;\text{ if } k \text{ may not stand at } n,`, tex`\beta \sum_k N_{ok} \ge K_o`],
    },
    {
      number: 'rule 20',
      says: 'A site with any charger pays for its groundwork once.',
      parts: [tex`\sum_k N_{nk} > 0 \;\Rightarrow\; u_n = 1`],
    },
    {
      number: 'rule 21',
      says: 'A site draws more than reaches the batteries.',
      parts: [tex`P^\text{BEB}_{bt} = \frac{1}{\eta} \sum_{i,j} p_{injt}`],
    },
  ],
};

export const BILLS: EquationGroup = {
  title: 'Beyond the paper: bills and lines',
  heldBy: 'The master picks each site’s peak, and the subproblems keep under it',
  symbols: [
    [tex`\hat P_n, H`, 'a site’s peak, and the steps of one period of its meter'],
    [tex`\rho^P, \rho^D, \rho^C`, 'prices of a kW a month, a driver’s hour and a tonne of CO₂'],
    ['D_v, T_v', 'a bus’s km, and its hours away from a depot'],
    [tex`r_v, g_v`, 'its type’s cost and CO₂ a km'],
    [tex`g^\text{Grid}, G`, 'CO₂ of the power bought, and of the whole day'],
    [tex`\bar S_b`, 'a line’s rating'],
  ],
  equations: [
    {
      number: 'rule 22',
      says: 'A site pays for its highest mean import over a meter period, in any scenario.',
      parts: [
        tex`\frac{1}{|H|} \sum_{t \in H} p^\text{DN2B}_{wtn} \le \hat P_n,`,
        tex`C^\text{Peak} = \frac{12}{365} \rho^P \sum_n \hat P_n`,
      ],
    },
    {
      number: 'rules 16, 23',
      says: 'Every km costs upkeep or fuel, and every hour away from a depot costs a driver.',
      parts: [tex`C^\text{Run} = \sum_v r_v D_v,`, tex`C^\text{Drv} = \rho^D \sum_v T_v`],
    },
    {
      number: 'rule 24',
      says: 'CO₂ comes from fuel and from the power bought. Exports earn no credit.',
      parts: [
        tex`G = \sum_v g_v D_v`,
        tex`{} + g^\text{Grid} \sum_{w,t,b} \pi_w \Delta\, p^\text{DN2B}_{wtb},`,
        tex`C^\text{Carbon} = \rho^C G`,
      ],
    },
    {
      number: 'rule 25',
      says: 'A line stays within its rating, with the lossless flows of eqs. 43 and 44. No decision changes Q, so this is a linear limit on P.',
      parts: [tex`|P_b| \le \sqrt{\bar S_b^2 - Q_b^2}`],
    },
    {
      number: 'rule 33',
      says: 'Feed-in is paid for no more than the PV that a site used that day, so that storage cannot buy power to sell it back.',
      parts: [
        tex`E^\text{Paid}_{wn} = \Delta \min\Big(\sum_t p^\text{Exp}_{wtn},`,
        tex`\sum_t P^\text{RES}_{wtn}\Big)`,
      ],
    },
  ],
};

export const YEAR: EquationGroup = {
  title: 'Beyond the paper: a year of days',
  heldBy: 'One master picks what is built for all day types, and each has its own duties and subproblems',
  symbols: [
    ['d, n_d', 'a day type, and its days a year'],
    [tex`W_d, \pi_{dw}`, 'its scenarios, and their probabilities on it'],
    [tex`B_{dm}, B_m`, 'buses of a type that run on it, and that are owned'],
    [tex`\hat P_n, \hat K_n`, 'a site’s peak, and the size of its connection'],
    ['OC_d', 'a day’s power, deadheads, running, drivers and carbon'],
    [tex`\sigma, \rho^K`, 'share of spare buses, and the price of a kW of connection'],
  ],
  equations: [
    {
      number: 'rule 26',
      says: 'Each day type has its own trips, temperature and scenarios. On the days left over, nothing runs.',
      parts: [tex`\sum_d n_d \le 365,`, tex`\pi_{dw} = \frac{\pi_w}{\sum_{w' \in W_d} \pi_{w'}}`],
    },
    {
      number: 'rule 27',
      says: 'Chargers, PV and storage are built once. The fleet and each peak are the most that any day type needs.',
      parts: [tex`B_m = \max_d B_{dm},`, tex`\hat P_n = \max_d \hat P_{dn}`],
    },
    {
      number: 'rule 28',
      says: 'The cost a day is the year’s, over 365. What is owned and the peak count in full, and each day type by its days.',
      parts: [tex`TC = P^\text{VF} \cdot IC + C^\text{Peak}`, tex`{} + \sum_d \frac{n_d}{365}\, OC_d`],
    },
    {
      number: 'rule 29',
      says: 'Spare buses add a share to the cost of the fleet. A site buys a connection for its highest import or export in any one step.',
      parts: [
        tex`C^\text{Fleet} = (1 + \sigma)\, C^\text{Bus},`,
        tex`p^\text{DN2B}_{dwtn},\, p^\text{Exp}_{dwtn} \le \hat K_n,`,
        tex`C^\text{Conn} = P^\text{VF} \rho^K \sum_n \hat K_n`,
      ],
    },
  ],
};

export const LINKS: EquationGroup = {
  title: 'Beyond the paper: from one trip to the next',
  heldBy: 'The search links only the trips that these allow',
  symbols: [
    ['x_{ij}', '1 if a bus runs one trip right after the other'],
    ['s_i, e_i', 'a trip’s start and end'],
    [tex`\rho^R, R`, 'price of a change of route, and the pairs of trips that make one'],
    [tex`\gamma, \tau^R_i`, 'recovery share, and the time kept free after a trip'],
    [tex`\tau^P, t^\text{Ch}_i`, 'time to plug in, and when charging starts after a trip'],
    ['B', 'the links of today’s blocks that are kept'],
  ],
  equations: [
    {
      number: 'rule 30',
      says: 'Each change of route during the day has a price. Routes of one group count as one.',
      parts: [tex`C^\text{Route} = \rho^R \sum_{(i,j) \in R} x_{ij}`],
    },
    {
      number: 'rule 31',
      says: 'A share of each trip’s time is kept free after it, for delays. Neither the next trip nor charging may count on it.',
      parts: [
        tex`\tau^R_i = \gamma\,(e_i - s_i),`,
        tex`x_{ij} = 1 \;\Rightarrow\; s_j \ge e_i + \tau^\text{DH} + \max(\tau^L, \tau^R_i),`,
        tex`t^\text{Ch}_i \ge e_i + \tau^R_i + \tau^\text{DH} + \tau^P`,
      ],
    },
    {
      number: 'rule 32',
      says: 'A kept link is always made. Driven straight it needs no layover or recovery, since the operator runs it today.',
      parts: [tex`x_{ij} = 1 \;\text{ for } (i,j) \in B`],
    },
  ],
};
