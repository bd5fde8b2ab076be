import { asShown, FIGURES, formatFigure, type Figure } from './figures';
import { parseSum, referencesIn, valueOf, type Moments, type Sum } from './formulas';

/** A lesson's text is never markup. It knows **stress**, [[term|words]] and {now.cost}, and nothing else. */
export type Piece =
  | { kind: 'plain' | 'stress'; text: string }
  | { kind: 'term'; text: string; term: string }
  | { kind: 'figure'; sum: Sum };

const MARKED = /(\{[^{}]*\}|\*\*[^*{}]+\*\*|\[\[[^[\]]+\]\])/;

/** A text is one paragraph or a list of them. */
export const paragraphsOf = (text: string | string[] = []): string[] => [text].flat();

/** Throws an InputError for a figure that cannot be read. */
export function piecesOf(paragraph: string): Piece[] {
  return paragraph.split(MARKED).map((text, index): Piece => {
    if (index % 2 === 0) return { kind: 'plain', text };
    if (text.startsWith('{')) return { kind: 'figure', sum: parseSum(text.slice(1, -1)) };
    if (text.startsWith('*')) return { kind: 'stress', text: text.slice(2, -2) };
    const [term, words = term] = text.slice(2, -2).split('|');
    return { kind: 'term', term, text: words };
  });
}

/** That of its first figure. */
export function unitOf(sum: Sum): Figure['unit'] {
  const [first] = referencesIn(sum);
  return first ? FIGURES[first.figure].unit : '';
}

/** A sum is made of its figures as they are shown, so that a student who checks it gets the same. */
export function formatSum(sum: Sum, moments: Moments, currency: string): string {
  if (referencesIn(sum).some(({ moment }) => !moments[moment])) return '…';
  return formatFigure(valueOf(sum, moments, asShown), unitOf(sum), currency);
}

export function plainText(paragraph: string, moments: Moments, currency: string): string {
  return piecesOf(paragraph)
    .map((piece) => (piece.kind === 'figure' ? formatSum(piece.sum, moments, currency) : piece.text))
    .join('');
}
