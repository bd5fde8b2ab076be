import { InputError } from '../../../model/input-error';

export interface Token {
  kind: 'number' | 'name' | 'text' | 'symbol';
  text: string;
  line: number;
  /** In a matrix, `1 -2` is two cells and `1 - 2` is one. */
  followsSpace: boolean;
}

const MOST_TOKENS = 400_000;
const TOKEN =
  /([^\S\n]+|[%#].*|\.\.\..*\n?)|((?:\d+(?:\.(?![*/^.])\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?)|([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)|(\.[*/^]|[=~<>!]=|[^])/y;
const QUOTED = /'[^'\n]*(?:''[^'\n]*)*'|"[^"\n]*"/y;

/** Blanks %{ … %} blocks, keeping the lines' numbers. */
function withoutBlockComments(text: string): string {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    const mark = line.trim();
    if (mark === '%{') depth++;
    const kept = depth ? '' : line;
    if (mark === '%}' && depth) depth--;
    return kept;
  });
  return lines.join('\n');
}

/** The file's statements, without their comments. Inside brackets, a line end becomes a semicolon. */
export function splitStatements(source: string): Token[][] {
  const text = withoutBlockComments(source);
  const statements: Token[][] = [[]];
  const openLines: number[] = [];
  let [position, line, count, followsSpace] = [0, 1, 0, false];
  while (position < text.length) {
    const statement = statements[statements.length - 1];
    TOKEN.lastIndex = QUOTED.lastIndex = position;
    const isTranspose = !followsSpace && /[\w)\]]/.test(text[position - 1] ?? '');
    const quoted = isTranspose ? undefined : QUOTED.exec(text)?.[0];
    const [whole = ' ', blank, number, name] = quoted ? [quoted] : (TOKEN.exec(text) ?? []);
    position += whole.length;

    if (!blank) {
      const kind = quoted ? 'text' : number ? 'number' : name ? 'name' : 'symbol';
      if (kind === 'symbol' && '([{'.includes(whole)) openLines.push(line);
      if (kind === 'symbol' && ')]}'.includes(whole)) openLines.pop();
      if (openLines.length || !';,\n'.includes(whole))
        statement.push({ kind, text: whole === '\n' ? ';' : whole, line, followsSpace });
      else if (statement.length) statements.push([]);
      if (++count > MOST_TOKENS)
        throw new InputError('The file is too large for a feeder. Use one of at most 2,000 nodes.');
    }
    followsSpace = Boolean(blank);
    if (whole.endsWith('\n')) line++;
  }
  if (openLines.length)
    throw new InputError(
      'A bracket opens here and is never closed. The file may be cut short.',
      `line ${openLines[0]}`,
    );
  return statements.filter((statement) => statement.length);
}
