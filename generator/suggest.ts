/** Edits from one word to the other, with a swap of neighbours as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : i + j;
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, changed, swapped);
    }
  }
  return rows[a.length][b.length];
}

const LONGEST_WORD = 64;
const LONGEST_LIST = 16;

/** The name that `word` is most likely a slip for. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const name of names) {
    if (name === word || Math.abs(name.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), name.toLowerCase());
    if (edits < least && edits < word.length) [best, least] = [name, edits];
  }
  return best;
}

/** Help for a `word` that is none of `names`: a near miss, or else the choices if they are few. */
export function suggest(word: string, names: readonly string[]): string | undefined {
  const near = nearest(word, names);
  if (near) return `did you mean "${near}"?`;
  return names.length && names.length <= LONGEST_LIST ? `the choices are: ${names.join(", ")}` : undefined;
}
