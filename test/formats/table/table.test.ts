import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { tableAt } from '../../../src/formats/tabular/headers';
import { readNumbers } from '../../../src/formats/tabular/numbers';
import { openSource, readSheets } from '../../../src/formats/tabular/read';
import { parseStamp } from '../../../src/formats/tabular/stamps';
import { refusal } from '../../support/input';
import { workbook, workbookParts, zipParts } from '../../support/workbook';

const cellsOf = (source) => readSheets(source)[0].rows.map((row) => row.cells);

describe('cells', () => {
  it.each([
    'time,price\n06:00,1.5\n07:00,2.5',
    'time;price;\r\n\r\n06:00;1.5;\r\n;;\r\n07:00;2.5;',
    'time\tprice\r06:00\t1.5\r07:00\t2.5',
    'sep=|\ntime|price\n06:00|1.5\n07:00|2.5',
    '"time", "price"\n"06:00", "1.5"\n"07:00", "2.5"',
    '| time | price |\n|---|--:|\n| 06:00 | 1.5 |\n| 07:00 | 2.5 |',
    'time price\n06:00 1.5\n07:00   2.5',
  ])('are the same in %j', (text) => {
    expect(cellsOf(text)).toEqual([
      ['time', 'price'],
      ['06:00', '1.5'],
      ['07:00', '2.5'],
    ]);
  });

  it('keep their decimal commas', () => {
    expect(cellsOf('06:00;1,5\n07:00;2,5')[1]).toEqual(['07:00', '2,5']);
    expect(cellsOf('price\n41,5\n38,2\n40')[1]).toEqual(['41,5']);
  });

  it('keep their line numbers, and an open quote is placed', () => {
    expect(readSheets('a,b\n\n"x\ny",1\nz,2')[0].rows.map((row) => row.line)).toEqual([1, 3, 5]);
    expect(refusal(() => readSheets('a,b\n"x,1\nz,2\n')).message).toMatch(/^line 2: A quote/);
  });

  it('come from a workbook as it shows them', () => {
    const row = [
      'A & B',
      0.1 + 0.2,
      undefined,
      { time: 0.25 },
      { time: 1.0625 },
      { date: 45307.375 },
      { percent: 0.55 },
    ];
    expect(cellsOf(workbook({ One: [row] }))).toEqual([
      ['A & B', '0.3', '', '6:00:00', '25:30:00', '2024-01-16 09:00:00', '55%'],
    ]);
    expect(cellsOf(workbook({ One: [[{ date: 43845 }]] }, { date1904: true }))).toEqual([['2024-01-16 00:00:00']]);
  });

  it('do not come from a damaged workbook, or from one that claims to be huge', async () => {
    const file = Buffer.from(zipParts(workbookParts({ One: [[40]] }), { level: 0 }));
    expect(cellsOf(await openSource(file))).toEqual([['40']]);
    await expect(openSource(file.with(file.indexOf('<v>40') + 3, 0x33))).rejects.toThrow(/sheet0.xml.*damaged/);
    file.writeUInt32LE(2 ** 28, file.lastIndexOf('PK\x01\x02') + 24);
    await expect(openSource(file)).rejects.toThrow('above 150 MB');
  });

  it('may be CDATA', async () => {
    const parts = workbookParts({ One: [['name']] });
    parts['xl/sharedStrings.xml'] = parts['xl/sharedStrings.xml'].replace('name', '<![CDATA[A &amp; <B>]]>');
    expect(cellsOf(await openSource(zipParts(parts)))).toEqual([['A &amp; <B>']]);
  });

  it.each(['"The" Square,1,"x"', '"Square,1,"x"', 'Square, East",1,x'])('are not shifted by the quote in %s', (row) =>
    expect(refusal(() => readSheets(`a,b,c\n${row}\nz,2,y\n`)).message).toMatch(/^line 2: A quote/),
  );

  it.each(['utf-8', 'windows-1252', 'utf-16le', 'utf-16be', 'utf-32le'])('keep their letters in %s', (encoding) => {
    const prose = 'The plan is the one that the buses and the chargers are in and it is for the town of Skövde';
    for (const name of ['Torg å', '°C', '€/MWh', 'Müller Straße', 'Århus', 'Plaza España', '£', 'm²', prose])
      for (const addBOM of encoding === 'utf-32le' ? [true] : [false, true])
        expect(cellsOf(iconv.encode(`from,km\n${name},5\n`, encoding, { addBOM }))[1]).toEqual([name, '5']);
  });

  it('keep a letter that comes after a long stretch of ASCII, and ask where the encoding changes', () => {
    const filler = 'Square,5\n'.repeat(20_000);
    for (const encoding of ['utf-8', 'windows-1252'])
      expect(cellsOf(iconv.encode(`${filler}€ å,5\n`, encoding)).at(-1)).toEqual(['€ å', '5']);
    const mixed = Buffer.concat([Buffer.from(`å,5\n${filler}`), Buffer.from('å,5\n', 'latin1')]);
    expect(refusal(() => readSheets(mixed)).message).toContain('--encoding');
  });

  it('do not come from a zip that is no workbook, or an old Excel file', async () => {
    await expect(openSource(zipSync({ 'a.txt': new Uint8Array(9) }))).rejects.toThrow('not an Excel workbook');
    expect(refusal(() => readSheets(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1))).message).toContain('Save it as .xlsx');
  });
});

describe('numbers', () => {
  function read(cells, options = {}) {
    const faults = [];
    const table = tableAt(readSheets(['a\tb', ...cells.map((cell) => `x\t${cell}`)].join('\n'))[0], 0);
    return { ...readNumbers(table, 1, options, faults), faults };
  }

  it.each([
    [
      ['1,234', '2.5'],
      [1234, 2.5],
    ],
    [
      ['1.234', '2,5'],
      [1234, 2.5],
    ],
    [
      ['1,234', '0,500'],
      [1.234, 0.5],
    ],
    [
      ['1 234,5', "1'234.5", '1.234.567'],
      [1234.5, 1234.5, 1234567],
    ],
    [
      ['−3', '1.25E+01', '１２', '.5'],
      [-3, 12.5, 12, 0.5],
    ],
    [
      ['950', '980', '1,002'],
      [950, 980, 1002],
    ],
    [
      ['(1.5)', '2.5-'],
      [-1.5, -2.5],
    ],
    [
      ['-', 'n/a', '#N/A', '-€4'],
      [undefined, undefined, undefined, -4],
    ],
  ])('%j are %j', (cells, values) => expect(read(cells)).toMatchObject({ values, faults: [] }));

  it('ask for the decimal mark when nothing tells', () => {
    expect(refusal(() => read(['1,234', '987'])).flag).toBe('--decimal-mark');
    expect(read(['1,234', '987'], { decimalMark: 'point' }).values).toEqual([1234, 987]);
  });

  it('have one unit, and junk is placed', () => {
    const { unit, faults } = read(['5 km', '800 m', 'about 3']);
    expect([unit, ...faults.map((fault) => fault.place)]).toEqual(['km', 'line 3, column "b"', 'line 4, column "b"']);
  });
});

describe('times', () => {
  it.each([
    '18:05',
    '18:05:00',
    '6:05 PM',
    '6.05 p.m.',
    '18h05',
    '18.05.00',
    'kl. 18:05',
    '18:05 Uhr',
    '18:05 - 19:05',
  ])('%s is minute 1085', (cell) => expect(parseStamp(cell)?.minute).toBe(1085));

  it.each([
    '2024-01-16T08:15:00',
    '2024/1/16 8:15',
    '20240116:0815',
    '202401160815',
    '16.01.24 08.15',
    '16/01/2024 08:15:00 – 16/01/2024 08:30:00',
    'Tue, 16 Jan 2024 08:15',
    'Jan 16, 2024 8:15 AM',
    '16-januari-2024 08:15',
  ])('%s is a quarter past eight on 16 January', (cell) => {
    expect(parseStamp(cell)).toMatchObject({
      date: { year: 2024, month: 1, day: 16 },
      minute: 495,
      offsetMinutes: undefined,
    });
  });

  it('have offsets, and may pass midnight', () => {
    const offsets = ['Z', '.000+05:30', '-0500', ' (CEST)'].map(
      (zone) => parseStamp(`2024-01-16T08:15:00${zone}`).offsetMinutes,
    );
    expect(offsets).toEqual([0, 330, -300, 120]);
    expect(['25:10', '01:10+1', '12:10 am'].map((cell) => parseStamp(cell).minute)).toEqual([1510, 1510, 10]);
  });

  it.each(['12.5', '8:75', '13:00 PM', '12 km', 'Platform 2', '1,234.5'])('%s is none', (cell) =>
    expect(parseStamp(cell)).toBeUndefined(),
  );
});
