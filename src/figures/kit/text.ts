export const FONT_FAMILY = 'system-ui, "Segoe UI", Roboto, "Noto Sans", Arial, sans-serif';
export const FONT_PX = 12;
export const BOLD_WIDENING = 1.1;

function letterEms(letter: string): number {
  if (/[ijlI.,:;'|! \u00a0]/.test(letter)) return 0.3;
  if (/[ftr()/]/.test(letter)) return 0.4;
  if (/[mwMW%@…]/.test(letter)) return 0.98;
  if (/[A-Z&<>=+−×#]/.test(letter)) return 0.72;
  if (/\d/.test(letter)) return 0.65;
  if (letter < '\u0370') return 0.61;
  return letter < '\u2e80' ? 0.74 : 1.1;
}

/** An estimate that errs on the wide side. It needs no browser, so the command lays out charts as the page does. */
export function textWidth(content: string, size = FONT_PX): number {
  let ems = 0;
  for (const letter of content) ems += letterEms(letter);
  return ems * size;
}

export function widestText(contents: readonly string[], size = FONT_PX): number {
  return contents.reduce((widest, content) => Math.max(widest, textWidth(content, size)), 0);
}

/** Shortens text with an ellipsis until it fits. */
export function fitText(content: string, width: number, size = FONT_PX): string {
  if (textWidth(content, size) <= width + 0.01) return content;
  let kept = '';
  let room = width - textWidth('…', size);
  for (const letter of content) {
    if ((room -= textWidth(letter, size)) < 0) break;
    kept += letter;
  }
  return `${kept.trimEnd()}…`;
}

export function wrapText(content: string, width: number, size = FONT_PX): string[] {
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(joined, size) <= width) lines[lines.length - 1] = joined;
    else lines.push(fitText(word, width, size));
  }
  return lines;
}
