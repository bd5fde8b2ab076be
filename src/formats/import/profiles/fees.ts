import { tidyNumber } from '../../tabular/numbers';
import { figure } from '../../tabular/words';
import { ask, type Say } from '../import-result';
import type { ProfileOptions } from './kinds';
import type { FileDays } from './read-days';

/** The file's prices with the case's fees on top, unless they are in them already. */
export function withFees(file: FileDays, { into, fees }: ProfileOptions, say: Say): FileDays {
  const feesPerMwh = into?.feesPerMwh;
  if (!feesPerMwh) return file;
  const amount = `${figure(feesPerMwh)} ${into.currency}/MWh`;
  if (fees === undefined && file.isRetail)
    ask(
      'fees',
      `These look like the prices of a tariff or a bill. Do they include grid fees and tax, which are ${amount} in this case?`,
      { included: 'They include them', add: 'Add them' },
    );
  if (fees === 'included') {
    say('the file includes grid fees and tax.');
    return file;
  }
  say(`grid fees and tax of ${amount} are added to the file's prices.`);
  const days = file.days.map((day) => ({
    ...day,
    values: day.values.map((value) => tidyNumber(value + feesPerMwh, 10)),
  }));
  return { ...file, days };
}
