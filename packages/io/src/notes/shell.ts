/** One word of a command line, in quotes if a shell needs them. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_%+=:,./@-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
