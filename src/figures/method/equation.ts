export interface Equation {
  /** Its number in the paper, or the numbers of those that it stands for. An addition has its rule's number. */
  number: string;
  says: string;
  /** In TeX. Each part is typeset on its own, so that a narrow screen can break between them. */
  parts: string[];
  /** How it differs from what the paper prints. */
  correction?: string;
}

export interface EquationGroup {
  title: string;
  /** The part of the solver that holds them. */
  heldBy: string;
  symbols: [tex: string, meaning: string][];
  equations: Equation[];
}

export const tex = String.raw;
