/** Text for people: in messages, files and pages. */

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Each run of blanks, line breaks and control characters becomes one blank. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

/** One UTF-16 unit as JSON and JavaScript escape it. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Quoted, if a POSIX shell would not take it as it is. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
