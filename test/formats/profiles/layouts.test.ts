import { describe, expect, it } from 'vitest';
import { importProfile } from '../../../src/formats/import/profiles/import-profile';
import { damaged, expectCaseOrRefusal, refusal } from '../../support/input';
import { workbook } from '../../support/workbook';
import { hourly, workedCase } from '../../support/worked-example';

const into = workedCase();
const two = (number) => String(number).padStart(2, '0');
const count = (length) => Array.from({ length }, (_, index) => index);
const lines = (head, length, rowOf) => [head, ...count(length).map(rowOf)].flat(2).join('\n');
const result = (kind, source, options) => importProfile(kind, source, { into, ...options });
const read = (kind, source, options) =>
  result(kind, source, options).case.scenarios[0][kind === 'prices' ? 'price' : kind];
const hours = (profile) => count(24).map((hour) => profile[(hour * profile.length) / 24]);
/** The parts of the time that is so many hours after 20 June 2023 began. */
function june(elapsed) {
  const iso = new Date(Date.UTC(2023, 5, 20) + elapsed * 3_600_000).toISOString();
  const [day, hour, minute] = [iso.slice(8, 10), iso.slice(11, 13), iso.slice(14, 16)];
  return { iso: iso.slice(0, 16), day: +day, hour: +hour, minute: +minute, packed: `202306${day}${hour}` };
}

describe('sun that shines from 12:00 to 13:00 in Berlin, which is 10:00 UTC,', () => {
  const options = { date: '2023-06-21', timeZone: 'Europe/Berlin' };
  /** 1,000 W/m² in the interval that starts at that hour of the file's clock. */
  const sun = (start, elapsed, value = 1000) => (Math.floor(elapsed) % 24 === start ? value : 0);
  const epw = (location, comment, start, perHour = 1) =>
    lines(
      [
        `LOCATION,Town,,DEU,,,52.5,13.4,${location},34`,
        `COMMENTS 2,${comment}`,
        'DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31',
      ],
      72 * perHour,
      (step) => {
        const { day, hour, minute } = june(step / perHour);
        const value = step === 2 ? 9999 : sun(start, hour, 1000 / perHour);
        return `1987,6,${day},${hour + 1},${perHour > 1 ? minute + 60 / perHour : 0},?9,15,9,70,101000,1,1,330,${value},5,5`;
      },
    );
  const meteo = (name, shift) => ({
    ...{ latitude: 52.5, utc_offset_seconds: 7200, timezone: 'Europe/Berlin' },
    hourly_units: { time: 'iso8601', temperature_2m: '°C', [name]: 'W/m²' },
    hourly: {
      time: count(72).map((hour) => june(hour).iso),
      temperature_2m: Array(72).fill(20),
      [name]: count(72).map((hour) => sun(12 + shift, hour)),
    },
  });
  const plain = (head, start, value = 1000) =>
    lines(head, 72, (hour) => `${june(hour).iso},${sun(start, hour, value)}`);

  it.each([
    ['EPW with a missing hour', epw('1.0', '', 11)],
    ['EPW by the quarter hour', epw('1.0', '', 11, 4)],
    ['EPW from PVGIS', epw('1', 'Irradiance Time Offset (h):-0.83', 10)],
    [
      'TMY3',
      lines(
        [
          '1,"TOWN",XX,1.0,52.5,13.4,34',
          'Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,GHI uncert (%),DNI (W/m^2)',
        ],
        72,
        (hour) => `06/${june(hour).day}/1991,${two((hour % 24) + 1)}:00,5,${sun(11, hour)},1,8,3`,
      ),
    ],
    [
      'NSRDB in UTC, by the half hour',
      lines(
        [
          'Source,Location ID,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,DNI Units,GHI Units',
          'NSRDB,7,-,52.5,13.4,0,34,1,w/m2,w/m2',
          'Year,Month,Day,Hour,Minute,Clearsky GHI,DNI,GHI,Fill Flag',
        ],
        144,
        (half) =>
          `2023,6,${june(half / 2).day},${june(half / 2).hour},${june(half / 2).minute},9,9,${sun(10, half / 2)},0`,
      ),
    ],
    [
      'NASA POWER in local solar time',
      lines(
        [
          '-BEGIN HEADER-',
          'NASA/POWER Hourly Data',
          'Dates (month/day/year): 06/20/2023 through 06/22/2023 in LST',
          'Location: latitude  52.5   longitude 13.4',
          'CLRSKY_SFC_SW_DWN  Clear Sky (MJ/hr)',
          'ALLSKY_SFC_SW_DWN  All Sky (MJ/hr)',
          '-END HEADER-',
          'YEAR,MO,DY,HR,T2M,CLRSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DWN',
        ],
        72,
        (hour) => `2023,6,${june(hour).day},${hour % 24},20.5,4,${sun(11, hour, 3.6)}`,
      ),
    ],
    [
      'NASA POWER as JSON',
      JSON.stringify({
        geometry: { coordinates: [13.4, 52.5, 34] },
        properties: {
          parameter: Object.fromEntries(
            ['T2M', 'ALLSKY_SFC_SW_DWN'].map((name) => [
              name,
              Object.fromEntries(count(72).map((hour) => [june(hour).packed, name === 'T2M' ? 20 : sun(10, hour)])),
            ]),
          ),
        },
        header: { title: 'NASA/POWER Hourly Data', fill_value: -999, time_standard: 'UTC' },
        parameters: { T2M: { units: 'C' }, ALLSKY_SFC_SW_DWN: { units: 'Wh/m^2' } },
      }),
    ],
    ['Open-Meteo as JSON', JSON.stringify(meteo('global_tilted_irradiance', 1))],
    ['Open-Meteo with instant values', JSON.stringify(meteo('shortwave_radiation_instant', 0))],
    [
      'Open-Meteo in parts, with daily sums below',
      `${lines('latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n52.5,13.4,34.0,3600,Africa/Lagos,GMT+1\n\ntime,direct_radiation (W/m²),diffuse_radiation (W/m²)', 72, (hour) => `${june(hour).iso},${sun(12, hour, 700)},${sun(12, hour, 300)}`)}\n\ntime,rain_sum (mm)\n2023-06-21,80\n2023-06-22,5`,
    ],
    [
      "PVGIS's typical year as JSON",
      JSON.stringify({
        outputs: {
          months_selected: count(12).map((month) => ({ month: month + 1, year: 2010 })),
          tmy_hourly: count(72).map((hour) => ({
            'time(UTC)': `200706${june(hour).day}:${two(hour % 24)}00`,
            'Gb(n)': 5,
            'G(h)': sun(10, hour),
          })),
        },
      }),
    ],
    [
      'PVGIS with any label',
      lines(
        'Nominal power of the PV system (CIGS 2 gen) (kWp):\t2.0\ntime,P,Gb(i),Gd(i),Gr(i)',
        72,
        (hour) => `202306${june(hour).day}:${two(hour % 24)}10,${sun(10, hour, 1700)},1,1,1`,
      ),
    ],
    ['a zone in a sentence', plain('All times are UTC\ntime,GHI', 10)],
    ['a zone beside the time of export', plain('Exported 2023-07-01 08:00 UTC\nTimes in UTC-03:00\ntime,GHI', 7)],
    ['a zone as hours', plain('Time zone:,1\ntime,GHI', 11)],
    ['a zone and a unit under the header', plain('time,sun\nUTC,kW/m2', 10, 1)],
    [
      'a remark that times end their hours',
      plain('Time zone: Etc/GMT-2\nValues are means of the preceding hour\ntime,GHI', 13),
    ],
    ['a code for a missing value', plain('time,GHI', 12).replace('21T03:00,0', '21T03:00,9999')],
    ['a stated code for a missing value', plain('-1 = no data\ntime,GHI', 12).replace('21T03:00,0', '21T03:00,-1')],
    ['an offset in minutes', plain('utc_offset_minutes: 180\ntime,GHI', 13)],
    [
      'Open-Meteo whose offset a spreadsheet has grouped',
      plain('latitude,utc_offset_seconds,timezone\n52.5,"7,200",Europe/Berlin\ntime,shortwave_radiation', 13),
    ],
    ['a zone in words', plain('Time reference: Universal time (UT)\ntime,GHI', 10)],
    ['a zone with no summer time', plain('Times in CET, no daylight saving\ntime,GHI', 11)],
    ['standard time in the header', plain('time (LST),GHI', 11)],
    [
      'NASA POWER lined up with spaces, by the day of the year',
      lines(
        'NASA/POWER Hourly Data\nDates: 06/20/2023 through 06/22/2023 in UTC\nYEAR DOY HR    T2M ALLSKY_SFC_SW_DWN',
        72,
        (hour) => `2023 ${151 + june(hour).day} ${hour % 24}   20.5  ${june(hour).day === 21 ? sun(10, hour) : 0}`,
      ),
    ],
    [
      "pvlib's parts",
      lines(
        'time,poa_direct,poa_sky_diffuse,poa_ground_diffuse',
        72,
        (hour) => `${june(hour).iso}Z,${[700, 200, 100].map((part) => sun(10, hour, part))}`,
      ),
    ],
    [
      'row numbers beside hours of any name',
      lines(',date,Uhr,GHI', 66, (row) => `${row},2023-06-${june(row + 6).day},${(row + 6) % 24},${sun(12, row + 6)}`),
    ],
    ['joules', plain('time,Global radiation (J/cm2)', 12, 360)],
    [
      "R's row names",
      lines(
        '"Month" "Day" "Hour" "GHI"',
        72,
        (hour) => `"${hour + 1}" 6 ${june(hour).day} ${hour % 24} ${sun(12, hour)}`,
      ),
    ],
    [
      'row numbers and no hour',
      lines('Unnamed: 0,date,GHI', 72, (hour) => `${hour + 500},2023-06-${june(hour).day},${sun(12, hour)}`),
    ],
    [
      "pandas's JSON",
      JSON.stringify({
        ghi: Object.fromEntries(count(72).map((hour) => [Date.parse(`${june(hour).iso}Z`), sun(10, hour)])),
      }),
    ],
  ])('is read from %s', (_, source) => {
    expect(hours(read('pv', source, options)).map((value) => +value.toFixed(6))).toEqual(hourly(0, { 12: 0.85 }));
  });

  it('is moved from UTC, or asked about, where it would shine at night', () => {
    const chicago = { ...options, timeZone: 'America/Chicago' };
    expect(refusal(() => read('pv', plain('time,GHI', 17), { date: options.date })).flag).toBe('--time-zone');
    expect(read('pv', plain('time,GHI', 17), chicago)[12]).toBe(0.85);
    expect(refusal(() => read('pv', plain('time,GHI', 2), chicago)).flag).toBe('--file-zone');
    expect(read('pv', plain('time,GHI', 2), { ...chicago, fileZone: 'Asia/Tokyo' })[12]).toBe(0.85);
  });

  it('is asked about where the file names a zone that is not known', () => {
    expect(refusal(() => read('pv', plain('Time zone: Moscow\ntime,GHI', 13), options)).flag).toBe('--file-zone');
  });

  it('is asked about where it is next to nothing, or no sun at all', () => {
    const inKw = plain('System size (kW),500\ntime,Output (W)', 12, 400);
    expect(refusal(() => read('pv', inKw, options)).message).toMatch(/at most 0.0008 kW per kW.*--unit/);
    expect(read('pv', inKw, { ...options, unit: 'kW' })[12]).toBe(0.8);
    expect(refusal(() => read('pv', JSON.stringify(meteo('cloud_cover', 0)), options)).message).toContain(
      'lacks the usual column',
    );
  });

  it('gives a valid case or a clear error from damaged JSON', () => {
    expectCaseOrRefusal(
      damaged(JSON.stringify(meteo('shortwave_radiation', 1))),
      (source) => result('pv', source, options).case,
      40,
    );
  });
});

describe("a market's prices", () => {
  const omie = (date, periods) =>
    `${lines('MARGINALPDBC;', periods, (period) => `${date};${period + 1};7;${period};`)}\n*`;

  it('from OMIE count the periods that pass, also as the clock changes', () => {
    const spain = (...file) => read('prices', omie(...file), { column: 'Spain' });
    expect(spain('2025;10;01', 96)).toEqual(count(96));
    expect(spain('2025;03;30', 23).slice(0, 5)).toEqual([0, 1, 1.5, 2, 3]);
    expect(spain('2024;10;27', 25).slice(0, 5)).toEqual([0, 1, 2.5, 4, 5]);
    expect(refusal(() => read('prices', omie('2025;03;04', 24))).message).toContain('"Portugal", "Spain"');
    expect(read('prices', omie('2025;03;04', 24), { column: 'Spain', timeZone: 'UTC' })[0]).toBe(1);
    const report = `OMIE - Mercado de electricidad;Fecha Emisión :30/09/2025 - 13:51;;01/10/2025;Precio del mercado diario (EUR/MWh);;;;\n\n;${count(
      96,
    )
      .map((quarter) => `H${1 + (quarter >> 2)}Q${1 + (quarter % 4)}`)
      .join(';')};\nPrecio marginal en el sistema español (EUR/MWh);${count(96).join(',00;')},00;`;
    expect(read('prices', report)).toEqual(count(96));
  });

  it('from AEMO end their five minutes, on a clock with no summer time', () => {
    const at = (step) =>
      `"${june((step + 1) / 12)
        .iso.replaceAll('-', '/')
        .replace('T', ' ')}:00"`;
    const monthly = lines(
      'REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE',
      288,
      (step) => `SA1,${at(step)},${step + 1},${step},TRADE`,
    );
    expect(read('prices', monthly, { fileRate: 1 })).toEqual(count(288));
    expect(read('prices', monthly, { timeZone: 'Australia/Adelaide', fileRate: 1 })[0]).toBe(6);
    expect(read('load', monthly, { counter: 'no' })[143]).toBe(0.5);
    const report = lines(
      [
        'C,NEMP.WORLD,DISPATCHIS,AEMO,PUBLIC,2023/06/21,04:00:00',
        'I,DISPATCH,PRICE,5,SETTLEMENTDATE,RUNNO,REGIONID,INTERVENTION,RRP,EEP',
      ],
      288,
      (step) =>
        ['NSW1', 'SA1'].flatMap((region) =>
          [0, 1].map(
            (run) => `D,DISPATCH,PRICE,5,${at(step)},1,${region},${run},${region === 'SA1' && !run ? step : 7},0`,
          ),
        ),
    );
    expect(read('prices', report, { column: 'SA1', fileRate: 1 })).toEqual(count(288));
  });

  it("from ENTSO-E's file library are those of the first day-ahead auction", () => {
    const text = lines(
      'InstanceCode\tDateTime(UTC)\tResolutionCode\tAreaCode\tAreaDisplayName\tAreaTypeCode\tMapCode\tContractType\tSequence\tPrice[Currency/MWh]\tCurrency\tUpdateTime(UTC)',
      24,
      (hour) =>
        [
          ['DE-LU', 'Day-ahead', 1, 60],
          ['DE-LU', 'Day-ahead', 2, 70],
          ['DE-LU', 'Intraday', 1, 80],
          ['SE3', 'Day-ahead', '', 90],
        ].map(
          ([area, contract, sequence, price]) =>
            `f${price}\t${june(hour).iso.replace('T', ' ')}:00\tPT60M\t10Y${price}\t${area}\tBZN\t${area}\t${contract}\t${sequence}\t${price + hour}\tEUR\t2023-06-19 11:${price - 50}:00`,
        ),
    );
    expect(refusal(() => read('prices', text)).message).toContain('"DE-LU", "SE3"');
    expect(['DE-LU', 'SE3'].map((column) => read('prices', text, { column })[5])).toEqual([65, 95]);
    expect(read('prices', text, { column: 'DE-LU', rows: 'Sequence=2' })[5]).toBe(75);
  });

  it('from Octopus are pence, and hold until their own ends', () => {
    const rate = (pence, from, to) => ({
      value_exc_vat: 1,
      value_inc_vat: pence,
      valid_from: `${june(from).iso}:00Z`,
      valid_to: to && `${june(to).iso}:00Z`,
      payment_method: null,
    });
    const text = JSON.stringify({
      count: 3,
      results: [rate(28, 27.5, null), rate(8.5, 23.5, 27.5), rate(28, 3.5, 23.5)],
    });
    const { case: busCase } = importProfile('prices', text, { date: '2023-06-21', timeZone: 'Europe/London' });
    expect(busCase.scenarios[0].price).toEqual(count(48).map((half) => (half >= 1 && half < 9 ? 85 : 280)));
    expect(busCase.currency).toBe('GBP');
  });

  it('in numbered quarters of numbered hours keep their order', () => {
    const row = (quarter) => `01/14/2025,${(quarter >> 2) + 1},${(quarter % 4) + 1},${quarter}`;
    expect(read('prices', lines('DeliveryDate,DeliveryHour,DeliveryInterval,Price', 96, row))).toEqual(count(96));
  });

  it('in euros are converted for a case that has a rate', () => {
    const text = lines('time,EUR/MWh', 24, (hour) => `${hour}:00,50`);
    expect(read('prices', text, { into: { ...into, currency: 'SEK', eurRate: 11 } })).toEqual(hourly(550));
  });

  it.each([
    ['time,Unit rate incl. VAT', 'ct/kWh', 270],
    ['time,price (EUR/kWh)', 'ct/kWh', 270],
  ])('of 27 under "%s" are asked about', (header, unit, price) => {
    const text = lines(header, 24, (hour) => `${hour}:00,27`);
    expect(refusal(() => read('prices', text)).choices[0].value).toBe(unit);
    expect(read('prices', text, { unit })).toEqual(hourly(price));
  });
});

describe('a tariff with a peak from 16:00 to 19:00', () => {
  const PEAK = hourly(200, { 16: 400, 17: 400, 18: 400 });
  const BY_DAYS =
    'Season,Days,From,To,ct/kWh\nWinter,Mon-Fri,16:00,19:00,40\nAll year,Daily,00:00,24:00,20\nSummer,Mon-Sat,12:00,14:00,5';

  it.each([
    'Band,Hours,p/kWh\nPeak,4-7pm,40\nStandard,All other times,20',
    'Band,From,To,EUR/MWh\nStandard,,,200\nPeak,16:00,19:00,400',
    'von;bis;Preis\n;;ct/kWh\n0;16;20\n16;19;40\n19;24;20',
    'Start,End,Rate ($/kWh)\n7:00 PM,3:59 PM,0.20\n4:00 PM,6:59 PM,0.40',
    'Zeit;ct/kWh\n16.00-19.00 Uhr;40,0\n0-16 Uhr und 19-24 Uhr;20,0',
    'Period,Times,EUR/kWh\nOff-peak,midnight to 4pm; 7pm to midnight,0.2\nPeak,4pm to 7pm,0.4\nPrices include VAT',
    'Band,From 1,To 1,From 2,To 2,EUR/MWh\nLow,00:00,16:00,19:00,00:00,200\nHigh,16:00,19:00,,,400',
    '00:00\t16:00\t200\n16:00\t19:00\t400\n19:00\t24:00\t200',
    'Jakso;Alkaa;Päättyy;c/kWh\nA;00:00;24:00;20\nB;16:00;19:00;40',
    'Horaires;Prix (centimes/kWh)\nde 19h à 16h;20\nde 16h à 19h;40',
    'Hours,Rate\nBefore 4pm and after 7pm,$0.20/kWh\n4pm-7pm,$0.40/kWh',
    'Band,EUR/MWh\nOff-peak (19:00-16:00),200\nPeak (16:00-19:00),400',
    'Hours,00:00-16:00,16:00-19:00,19:00-24:00\nEUR/MWh,200,400,200',
    'Band,Hours,EUR/MWh\nStandard,0-24,200\nPeak,7-9,200\nPeak,16-19,400',
    'Until,EUR/MWh\n16:00,200\n19:00,400\n24:00,200',
    'Time,EUR/MWh\n00:00,200\n16:00,400\n17:00,400\n18:00,400\n19:00,200',
    lines('Time,EUR/MWh', 24, (hour) => `${(hour + 1) % 24}:00,${PEAK[hour]}`),
    'Start,Duration (h),EUR/MWh\n00:00,24,200\n16:00,3,400',
    'Date,From,To,EUR/MWh\n16.01.2024,00:00,24:00,200\n16.01.2024,16:00,19:00,400',
    workbook({
      Tariff: [
        ['From', 'To', 'EUR/MWh'],
        [{ time: 0 }, { time: 1 }, 200],
        [{ time: 16 / 24 }, { time: 19 / 24 }, 400],
      ],
    }),
  ])('is read from form %#', (source) => expect(read('prices', source, { fileRate: 1 })).toEqual(PEAK));

  it('asks for the season and then the day, and each answer works', () => {
    const season = refusal(() => read('prices', BY_DAYS)).choices[0].value;
    const days = refusal(() => read('prices', BY_DAYS, { rows: season }))
      .choices.slice(0, -1)
      .map(({ value }) => value);
    expect(days).toEqual(['Season=Winter,Days=Mon-Fri', 'Season=Winter,Days=Saturday, Sunday']);
    expect(days.map((rows) => read('prices', BY_DAYS, { rows }))).toEqual([PEAK, hourly(200)]);
  });

  it.each([
    ['Hours,EUR/MWh\nWeekdays\n19-16,200\n16-19,400\nWeekend\n0-24,100', 'Days=Weekdays'],
    ['When,EUR/MWh\nOther times,200\nMon-Fri 4pm-7pm,400', 'Days=Mon-Fri'],
    ['Hours,EUR/MWh\n00:00-24:00,200\n16:00-19:00 (winter),400', 'Days=winter'],
    ['Applies,Hours,EUR/MWh\nAll year,0-24,200\nNov-Mar,16-19,400', 'Applies=Nov-Mar'],
    ['Way,Hours,EUR/MWh\nImport,0-24,200\nImport,16-19,400\nExport,2-5,50', 'Way=Import'],
    ['Plan,Hours,EUR/MWh\nFlat,00:00-24:00,250\nSmart,19:00-16:00,200\nSmart,16:00-19:00,400', 'Plan=Smart'],
  ])('is not blended with another: %#', (text, rows) => {
    expect(refusal(() => read('prices', text)).choices.map(({ value }) => value)).toContain(rows);
    expect(read('prices', text, { rows })).toEqual(PEAK);
  });

  it.each([
    ['Hours,EUR/MWh\n0-15,200\n16-18,400\n19-23,200', /No row holds at 15:00/],
    ['Item,Hours,EUR/MWh\nEnergy,0-24,200\nPeak surcharge,16-19,200', /^line 3: It seems to add/],
    ['Hours,Price,Unit\n19-16,0.2,EUR/kWh\n16-19,40,ct/kWh', /^line 3, column "Unit"/],
    ['Hours,EUR/MWh\n19:00-17:00,200\n16:00-19:00,400', /^line 3: Its times overlap those of line 2/],
  ])('is refused where it has a gap or a clash: %#', (text, cause) => {
    expect(refusal(() => read('prices', text)).message).toMatch(cause);
  });

  it('gives a valid case or a clear error, however it is damaged', () => {
    expectCaseOrRefusal(
      damaged(BY_DAYS),
      (source) => result('prices', source, { rows: 'Season=Winter,Days=Mon' }).case,
    );
  });
});
