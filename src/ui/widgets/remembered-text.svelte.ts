/** Outlives a dialog where the browser stores nothing. */
const typed: Record<string, string> = {};

/** Text that is still there after a reload. */
export class RememberedText {
  #text = $state('');
  readonly #key: string;

  constructor(key: string) {
    this.#key = key;
    try {
      this.#text = typed[key] ?? localStorage.getItem(key) ?? '';
    } catch {
      // With storage blocked, it starts empty.
    }
  }

  get text(): string {
    return this.#text;
  }

  set text(text: string) {
    this.#text = typed[this.#key] = text;
    try {
      if (text) localStorage.setItem(this.#key, text);
      else localStorage.removeItem(this.#key);
    } catch {
      // It then lasts until the tab closes.
    }
  }
}
