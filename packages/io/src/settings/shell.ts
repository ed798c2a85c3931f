// PowerShell splits a bare word at its commas, and takes one that starts with @ for a variable.
const BARE = /^[\p{L}\p{N}_%+=:./-][\p{L}\p{N}_%+=:./@-]*$/u;
// What bash or PowerShell would act on between double quotes, which are the only kind that cmd knows.
const ACTIVE = /["“”„`!]|\$(?![ ),./]|$)|\\(?:[\\$]|$)/;

/** One word of a command line for bash, PowerShell and cmd. Few words need single quotes, which cmd lacks. */
export function shellWord(word: string): string {
  if (BARE.test(word)) return word;
  return ACTIVE.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
