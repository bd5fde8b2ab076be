import { stopNamer } from '../analysis/investments';
import { groupBy } from '../model/group-by';
import { highest, lowest, total } from '../analysis/series';
import {
  clockTime,
  formatCount,
  formatKm,
  formatKw,
  formatKwh,
  formatMoney,
  formatNumber,
  formatPercent,
} from '../figures/format';
import type { Sheet } from '../figures/kit/sheet';
import { routeIndices, routeName, siteLetter } from '../figures/names';
import { sourcesOf } from '../formats/import/merge-trips';
import { DEFAULT_CELSIUS } from '../model/bus-types';
import type { Case, Site, Trip } from '../model/case';
import { dayTypesOf } from '../model/days';
import { html, sheetHtml, type Markup } from './html';
import { exactly, exactMoney, settings } from './settings';

/** A longer list would bury the report, and is in the case file anyway. */
const MOST_ROWS = 60;

function sheet(title: string, columns: Sheet['columns'], rows: Sheet['rows']): Sheet {
  const note = rows.length > MOST_ROWS ? `The first ${MOST_ROWS} are listed.` : undefined;
  return { name: 'inputs', title, note, columns, rows: rows.slice(0, MOST_ROWS) };
}

function chargerSheet({ chargerTypes, currency }: Case): Sheet {
  return sheet(
    `${formatCount(chargerTypes.length, 'charger type')} on offer`,
    [
      { label: 'Type' },
      { label: 'Only at', under: true },
      { label: 'Power', format: formatKw },
      { label: 'Price', format: (price) => exactMoney(price, currency) },
      { label: 'Life', format: (years) => exactly(years, 'years') },
    ],
    chargerTypes.map(({ id, onlyAt, kw, price, lifeYears }) => ({
      cells: [id, onlyAt ? `At ${onlyAt}s only` : '', kw, price, lifeYears],
    })),
  );
}

function describePin({ fixed }: Case, stop: string): string {
  const { chargers, pvKw, storageKwh } = fixed?.sites?.find((pin) => pin.stop === stop) ?? {};
  const counts = Object.entries(chargers ?? {}).flatMap(([type, count]) => (count ? [`${count} × ${type}`] : []));
  const parts = [
    chargers && (counts.join(', ') || 'no chargers'),
    pvKw !== undefined && `${formatKw(pvKw)} of PV`,
    storageKwh !== undefined && `${formatKwh(storageKwh)} of storage`,
  ];
  return parts.filter(Boolean).join(', ') || '–';
}

function siteSheet(busCase: Case): Sheet {
  const nameOf = stopNamer(busCase);
  const describeOpening = ({ opening }: Site) =>
    opening
      ? `${exactMoney(opening.price, busCase.currency)} to open, over ${exactly(opening.lifeYears, 'years')}`
      : '';
  return sheet(
    formatCount(busCase.sites.length, 'site'),
    [
      ...[{ label: 'Site' }, { label: 'Opening', under: true }, { label: 'Node' }, { label: 'Pinned' }],
      { label: 'Connection', format: formatKw },
      { label: 'Most PV', format: formatKw },
      { label: 'Most storage', format: formatKwh },
    ],
    busCase.sites.map(({ stop, node, maxKw, pvMaxKw, storageMaxKwh }, index) => ({
      badge: { letter: siteLetter(index), isDepot: busCase.depots.includes(stop) },
      cells: [
        nameOf(stop),
        describeOpening(busCase.sites[index]),
        node,
        describePin(busCase, stop),
        maxKw,
        pvMaxKw,
        storageMaxKwh,
      ],
    })),
  );
}

function routeSheet(busCase: Case): Sheet {
  // A merged trip bears the route of its first part, and may go on along others.
  const isMerged = (trip: Trip) => sourcesOf(trip).length > 1;
  const merged = busCase.trips.filter(isMerged);
  const tripsOf = groupBy(
    busCase.trips.filter((trip) => !isMerged(trip)),
    (trip) => trip.route,
  );
  const rows = [...routeIndices(busCase).keys()].map((route) => ({
    name: routeName(route),
    trips: tripsOf.get(route) ?? [],
  }));
  const count = formatCount(busCase.trips.length, 'trip');
  return sheet(
    merged.length
      ? `${count}, which stand for ${formatNumber(total(busCase.trips, (trip) => sourcesOf(trip).length))} in the timetable`
      : `${count} on ${formatCount(tripsOf.size, 'route')}${busCase.trips.some((trip) => trip.services) ? ', all services together' : ''}`,
    [
      { label: 'Route' },
      { label: 'Trips', format: formatNumber },
      { label: 'Distance', format: formatKm },
      { label: 'First leaves', format: clockTime },
      { label: 'Last arrives', format: clockTime },
    ],
    [{ name: 'Merged, of any routes', trips: merged }, ...rows]
      .filter(({ trips }) => trips.length)
      .map(({ name, trips }) => {
        const [first, last] = [lowest(trips.map((trip) => trip.start)), highest(trips.map((trip) => trip.end))];
        return { cells: [name, trips.length, total(trips, (trip) => trip.km), first.value, last.value] };
      }),
  );
}

const MOST_SCENARIOS_NAMED = 4;

function daySheet(busCase: Case): Sheet {
  const days = dayTypesOf(busCase);
  return sheet(
    formatCount(days.length, 'day type'),
    [
      ...[{ label: 'Day type' }, { label: 'Scenarios' }],
      { label: 'Days a year', format: (count) => exactly(count) },
      { label: 'Temperature', format: (celsius) => exactly(celsius, '°C') },
      { label: 'Trips', format: formatNumber },
      { label: 'Distance', format: formatKm },
    ],
    days.map(({ id = '', daysAYear, busCase: { scenarios, celsius = DEFAULT_CELSIUS, trips } }) => {
      const names = scenarios.map(({ name }) => name);
      const own = names.length > MOST_SCENARIOS_NAMED ? formatCount(names.length, 'scenario') : names.join(', ');
      return { cells: [id, own, daysAYear, celsius, trips.length, total(trips, (trip) => trip.km)] };
    }),
  );
}

function scenarioSheet({ scenarios, currency }: Case): Sheet {
  const mean = (profile: number[]) => total(profile, Number) / profile.length;
  return sheet(
    formatCount(scenarios.length, 'scenario'),
    [
      { label: 'Scenario' },
      { label: 'Probability', format: formatPercent },
      { label: 'Sun', format: (kwhPerKw) => `${formatNumber(kwhPerKw, 1)} kWh/kW` },
      { label: 'Mean price', format: (price) => `${formatMoney(price, currency)}/MWh` },
      { label: 'Peak demand', format: (factor) => `× ${formatNumber(factor, 2)}` },
    ],
    scenarios.map(({ name, probability, pv, price, load }) => ({
      cells: [name, probability, mean(pv) * 24, mean(price), highest(load).value],
    })),
  );
}

export function inputsHtml(busCase: Case): Markup {
  const groups = settings(busCase);
  const sheets = [siteSheet, ...(busCase.days ? [daySheet] : []), routeSheet, scenarioSheet, chargerSheet];
  const sections = Object.entries(groups).map(([heading, values]) => {
    const rows = values.map(
      ([label, value]) =>
        html`<div>
          <dt>${label}</dt>
          <dd>${value}</dd>
        </div>`,
    );
    return html`<section>
      <h3>${heading}</h3>
      <dl>${rows}</dl>
    </section>`;
  });
  return html`<h2>Inputs</h2>
    <div class="settings">${sections}</div>
    <div class="figures">${sheets.map((make) => sheetHtml(make(busCase)))}</div>`;
}
