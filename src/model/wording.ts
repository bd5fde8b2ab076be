// One sentence for two readers: the command's knows flags and a file's keys, and the page's knows labels.

export type Reader = 'command' | 'page';

// Control characters, which `quote` escapes, so that a user's text cannot pass for a choice of words.
const [OPEN, OR, CLOSE] = ['\u0001', '\u0002', '\u0003'];
const CHOICE = new RegExp(`${OPEN}([^${OR}]*)${OR}([^${CLOSE}]*)${CLOSE}`, 'g');

/** A part of a fault, note or question that differs by reader. It is text, so it can leave a worker. Do not nest it. */
export const either = (command: string, page: string) => OPEN + command + OR + page + CLOSE;

/** An option, named by its flag or in plain words: "--time-zone" or "the time zone". */
export const optionName = (flag: string) => either(flag, `the ${flag.slice(2).replaceAll('-', ' ')}`);

/** " (--unit)" for the command alone, after words that name the option already. */
export const flagAside = (flag: string) => either(` (${flag})`, '');

export const wordsFor = (reader: Reader, text: string) => text.replace(CHOICE, reader === 'command' ? '$1' : '$2');
