import { strToU8, zipSync } from 'fflate';
import { sheetsOfParts } from '../../src/formats/tabular/workbook';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const STYLES = ['number', 'time', 'date', 'percent'];
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The XML files of a workbook of sheets by name. A cell is text, a number, undefined, or one of { time }, { date } and { percent }. */
export function workbookParts(sheets, { date1904 = false } = {}) {
  const strings = [];
  const cellXml = (cell, reference) => {
    if (cell === undefined) return '';
    if (typeof cell === 'string') return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    const [style, value] = typeof cell === 'number' ? ['number', cell] : Object.entries(cell)[0];
    return `<c r="${reference}" s="${STYLES.indexOf(style)}"><f>A1</f><v>${value}</v></c>`;
  };
  const rowXml = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (xmlOf) => names.map(xmlOf).join('');
  return {
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/sheet${index}.xml`,
        `<worksheet ${MAIN}><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"><workbookPr date1904="${date1904}"/><sheets>${each((name, index) => `<sheet name="${name}" r:id="r${index}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each((_, index) => `<Relationship Id="r${index}" Target="worksheets/sheet${index}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${[0, 20, 164, 9].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst ${MAIN}>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
  };
}

export const zipParts = (parts, options = {}) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), options);

/** A workbook as the importers get it, once it is unpacked. */
export function workbook(sheets, options = {}) {
  const parts = Object.entries(workbookParts(sheets, options)).map(([path, xml]) => [path.toLowerCase(), xml]);
  return { sheets: sheetsOfParts(new Map(parts)), length: String(parts).length };
}
