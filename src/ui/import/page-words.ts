/** Messages are shared with the command. Here a flag is a field, or nothing. */
export function forThePage(message: string): string {
  return message
    .replace(/ \(--[a-z-]+\)|, or name it with --column \S+(?=\.$)/g, '')
    .replace(/\b([Gg])ive --[a-z-]+ (?=one of|some of)/g, (_, initial) => (initial === 'G' ? 'Choose ' : 'choose '))
    .replace(/(?<=\s)--([a-z]+(?:-[a-z]+)*)/g, (_, flag: string) => `the ${flag.replaceAll('-', ' ')}`);
}
