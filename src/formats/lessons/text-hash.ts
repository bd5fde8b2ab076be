/** A few letters that change with the text. Stored progress is filed under it, so the method never changes. */
export function textHash(text: string): string {
  let hash = 0;
  for (const character of text) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return (hash >>> 0).toString(36);
}
