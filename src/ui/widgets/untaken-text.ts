import { SvelteMap } from 'svelte/reactivity';

/** The fields whose text is half typed or was refused, oldest first, each with the way to show its value again. */
export const untakenText = new SvelteMap<HTMLElement, () => void>();

/** Whatever acts on the values of a form must wait for such a field. */
export const untakenIn = (form?: Element) => [...untakenText.keys()].find((field) => form?.contains(field));
