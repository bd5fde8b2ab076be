const STORAGE_KEY = 'busbar.theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');

/** Light or dark: the device's setting until the user chooses the other. */
class Theme {
  /** Read this in an effect that draws on a canvas, so that it draws again. */
  dark = $state(false);
  #choice: string | null = null;

  constructor() {
    try {
      this.#choice = localStorage.getItem(STORAGE_KEY);
    } catch {
      // With storage blocked, the device's setting applies.
    }
    this.#apply();
    systemDark.addEventListener('change', () => this.#apply());
  }

  toggle(): void {
    const wantsDark = !this.dark;
    this.#choice = wantsDark === systemDark.matches ? null : wantsDark ? 'dark' : 'light';
    this.#apply();
    try {
      if (this.#choice) localStorage.setItem(STORAGE_KEY, this.#choice);
      else localStorage.removeItem(STORAGE_KEY);
    } catch {
      // The choice then lasts until the tab closes.
    }
  }

  #apply(): void {
    const dark = this.#choice ? this.#choice === 'dark' : systemDark.matches;
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    this.dark = dark;
  }
}

export const theme = new Theme();
