import { Parser } from 'saxen';
import { InputError } from '../../model/input-error';

export const damagedWorkbook = () =>
  new InputError(
    'The file is not an Excel workbook, or it is damaged. Unpack a zip, or save it again as .xlsx or .csv.',
  );

export interface XmlVisitor {
  open?(tag: string, attributes: Partial<Record<string, string>>): void;
  text?(text: string, insideTag: string): void;
  close?(tag: string): void;
}

/** Tags come without their namespace prefixes. */
export function visitXml(xml: string | undefined, visitor: XmlVisitor): void {
  if (xml === undefined) return;
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  let insideTag = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    insideTag = local(name);
    const decoded = Object.entries(attributes()).map(([key, value]) => [local(key), decode(value)]);
    visitor.open?.(insideTag, Object.fromEntries(decoded));
  });
  parser.on('text', (text, decode) => visitor.text?.(decode(text), insideTag));
  parser.on('cdata', (text) => visitor.text?.(text, insideTag));
  parser.on('closeTag', (name) => {
    insideTag = '';
    visitor.close?.(local(name));
  });
  parser.on('error', () => {
    throw damagedWorkbook();
  });
  parser.parse(xml);
}
