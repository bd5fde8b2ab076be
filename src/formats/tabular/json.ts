import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError, quote } from '../../model/input-error';
import { refuseDeepNesting } from '../../model/limits';

const CURES: Record<string, string> = {
  CommaExpected: 'Add the missing comma before it.',
  ColonExpected: 'Add the missing colon before it.',
  PropertyNameExpected: 'A field name in double quotes must come here. Remove any comma after the last field.',
  ValueExpected: 'A value must come here. Remove any comma after the last item.',
  CloseBraceExpected: 'Add the missing }.',
  CloseBracketExpected: 'Add the missing ].',
  EndOfFileExpected: 'Remove what follows the last closing bracket.',
  InvalidCommentToken: 'Remove the comment.',
  UnexpectedEndOfString: 'Add the closing quote on the same line.',
  InvalidEscapeCharacter: 'Write a backslash as \\\\.',
  InvalidCharacter: 'Write a tab or a line break inside text as \\t or \\n.',
};
const GENERAL_CURE = 'Put text in straight double quotes, and write numbers with a decimal point.';

/** Engines word their own errors differently, and some give no place. */
function syntaxError(text: string): InputError {
  try {
    const onError: Parameters<typeof visit>[1]['onError'] = (code, offset, length, line, column) => {
      const message =
        offset + length >= text.trimEnd().length &&
        printParseErrorCode(code) !== 'EndOfFileExpected' &&
        !/[\]}]\s*$/.test(text.slice(offset))
          ? 'The file is not valid JSON: it ends too soon. Save or copy it again, whole.'
          : `The file is not valid JSON at ${quote(text.slice(offset, offset + length))}. ${CURES[printParseErrorCode(code)] ?? GENERAL_CURE}`;
      throw new InputError(message, `line ${line + 1}, column ${column + 1}`);
    };
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return new InputError(`The file is not valid JSON. ${GENERAL_CURE}`);
}

/** Throws an InputError with the line and column of the first syntax error. */
export function parseJson(text: string): unknown {
  if (!text.trim()) throw new InputError('The file is empty. Save it again, or choose another.');
  try {
    const value: unknown = JSON.parse(text);
    refuseDeepNesting(value);
    return value;
  } catch (error) {
    throw error instanceof InputError ? error : syntaxError(text);
  }
}

/** JSON that people can read and edit: a list of plain values, or a group of them, stays on one line. */
export function formatJson(value: unknown): string {
  const format = (part: unknown, indent: string): string => {
    if (typeof part !== 'object' || part === null) return JSON.stringify(part) ?? 'null';
    const isList = Array.isArray(part);
    const entries = Object.entries(part).filter(([, child]) => isList || child !== undefined);
    const isFlat = entries.every(([, child]) => typeof child !== 'object' || child === null);
    if (isFlat && isList) return JSON.stringify(part);
    const inner = `${indent}  `;
    const items = entries.map(([key, child]) => (isList ? '' : `${JSON.stringify(key)}: `) + format(child, inner));
    const [open, close] = isList ? '[]' : '{}';
    return isFlat
      ? open + items.join(', ') + close
      : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
  };
  return `${format(value, '')}\n`;
}
