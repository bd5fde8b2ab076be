const SHOWN_MS = 6000;
const SHOWN_WITH_ACTION_MS = 15_000;

export interface ToastOptions {
  tone?: 'info' | 'warning' | 'error';
  action?: { label: string; run: () => void };
  /** Stays until it is dismissed, as an error always does. */
  stays?: boolean;
}

export interface Toast extends ToastOptions {
  message: string;
}

class Toasts {
  all = $state.raw<Toast[]>([]);

  /** A message that is already showing is replaced, not repeated. */
  show(message: string, options: ToastOptions = {}): void {
    const toast = { message, ...options };
    this.all = [...this.all.filter((other) => other.message !== message), toast];
    if (toast.stays || toast.tone === 'error') return;
    setTimeout(() => this.dismiss(toast), toast.action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
  }

  /** For what must be read before the plan is believed. */
  readonly warn = (message: string): void => this.show(message, { tone: 'warning', stays: true });

  dismiss(toast: Toast): void {
    this.all = this.all.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();
