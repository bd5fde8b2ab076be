/*!
 * Yearly carbon intensity of electricity by Ember (https://ember-energy.org), as republished in @tgwf/co2.
 * This file is licensed under CC BY-SA 4.0 (https://creativecommons.org/licenses/by-sa/4.0/), and comes with no warranty.
 * Changed by scripts/grid-co2.js: countries and the EU only, by two-letter code, rounded to whole kg.
 */
// prettier-ignore
export const GRID_CO2_KG_PER_MWH: Record<string, number | undefined> = {
  AE: 468, AF: 124, AG: 611, AL: 24, AM: 244, AO: 167, AR: 345, AS: 647, AT: 103, AU: 554, AW: 550, AZ: 633, BA: 638,
  BB: 600, BD: 695, BE: 118, BF: 555, BG: 264, BH: 902, BI: 231, BJ: 590, BN: 893, BO: 468, BR: 106, BS: 654, BT: 24,
  BW: 849, BY: 324, BZ: 156, CA: 185, CD: 27, CF: 0, CG: 714, CH: 37, CI: 394, CK: 250, CL: 266, CM: 286, CN: 558,
  CO: 286, CR: 63, CU: 639, CV: 480, CY: 512, CZ: 414, DE: 342, DJ: 450, DK: 143, DM: 600, DO: 566, DZ: 634, EC: 210,
  EE: 341, EG: 575, ER: 591, ES: 146, ET: 24, EU: 213, FI: 72, FJ: 278, FK: 1000, FO: 354, FR: 44, GA: 429, GB: 216,
  GD: 667, GE: 143, GF: 204, GH: 453, GL: 111, GM: 667, GN: 183, GP: 494, GQ: 605, GR: 320, GT: 273, GU: 611,
  GW: 625, GY: 634, HK: 682, HN: 290, HR: 174, HT: 535, HU: 183, ID: 682, IE: 280, IL: 567, IN: 709, IQ: 689,
  IR: 649, IS: 28, IT: 288, JM: 561, JO: 539, JP: 484, KE: 85, KG: 153, KH: 497, KI: 500, KM: 643, KN: 636, KP: 344,
  KR: 416, KW: 637, KY: 643, KZ: 802, LA: 232, LB: 369, LC: 650, LK: 510, LR: 436, LS: 21, LT: 139, LU: 135, LV: 136,
  LY: 831, MA: 578, MD: 630, ME: 414, MG: 477, MK: 569, ML: 395, MM: 570, MN: 784, MO: 449, MQ: 517, MR: 482,
  MS: 1000, MT: 484, MU: 633, MV: 612, MW: 55, MX: 483, MY: 604, MZ: 128, NA: 48, NC: 586, NE: 688, NG: 508, NI: 288,
  NL: 253, NO: 31, NP: 23, NR: 750, NZ: 120, OM: 545, PA: 259, PE: 263, PF: 437, PG: 514, PH: 613, PK: 399, PL: 615,
  PM: 600, PR: 665, PS: 461, PT: 112, PY: 25, QA: 603, RE: 525, RO: 246, RS: 671, RU: 446, RW: 302, SA: 692, SB: 636,
  SC: 571, SD: 214, SE: 36, SG: 499, SI: 227, SK: 96, SL: 48, SN: 535, SO: 524, SR: 383, SS: 610, ST: 556, SV: 99,
  SY: 682, SZ: 143, TC: 654, TD: 615, TG: 478, TH: 555, TJ: 99, TM: 1306, TN: 560, TO: 571, TR: 470, TT: 682,
  TW: 635, TZ: 372, UA: 250, UG: 57, US: 384, UY: 97, UZ: 1121, VC: 600, VE: 180, VG: 647, VI: 642, VN: 486, VU: 500,
  WS: 400, YE: 586, ZA: 714, ZM: 111, ZW: 298,
};
