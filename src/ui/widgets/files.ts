const REVOKE_AFTER_MS = 60_000;
const LONGEST_STEM = 80;

/** A name as the start of a file name that every system accepts. */
export function fileStem(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['busbar'];
  return words.join('-').slice(0, LONGEST_STEM);
}

/** Hands a file to the browser's downloads. */
export function saveFile(fileName: string, content: BlobPart, type = 'application/json'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}
