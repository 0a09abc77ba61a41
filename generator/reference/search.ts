/** Finds items by name, by code, by the manual's spelling, or by the words that describe them. */

export interface Entry {
  readonly name: string;
  readonly kind: string;
  readonly anchor: string;
  readonly label?: string;
  readonly description?: string;
  /** Its place in memory or its code, for people. */
  readonly where?: string;
  /** Memory addresses, in hex. */
  readonly cells: readonly string[];
  /** Requests, and the fixed text in them. */
  readonly codes: readonly string[];
  /** The names of its values. */
  readonly words: string;
  /** The ids of the models that have it. */
  readonly models: readonly string[];
}

/** Manuals punctuate freely: `SP CNF`, `SP.CNF` and `spCnf` are one spelling. */
const plain = (text: string): string => text.toLowerCase().replace(/<\w+>|[^\p{L}\d]/gu, "");

/** Lower is better, and Infinity is no match. */
function rankOf({ name, label = "", description = "", cells, codes, words }: Entry, query: string): number {
  const [, marked, digits] = /^(0x|\$)?([\da-f]+)h?$/i.exec(query) ?? [];
  const isAt = digits && cells.some((cell) => Number.parseInt(cell, 16) === Number.parseInt(digits, 16));
  const wanted = plain(marked ? digits : query);
  const isCode = wanted && codes.some((code) => plain(code) === wanted);
  if (marked || !wanted) return isAt || isCode ? 0 : Infinity;
  const spellings = [name, name.slice(name.lastIndexOf(".") + 1), label].map(plain);
  if (spellings.includes(wanted)) return 0;
  if (isAt || isCode) return 1;
  if (spellings.some((spelling) => spelling.startsWith(wanted))) return 2;
  if (spellings.some((spelling) => spelling.includes(wanted))) return 3;
  const text = [name, label, description, words].join(" ").toLowerCase();
  const terms = query.toLowerCase().split(/\s+/);
  return terms.every((term) => text.includes(term)) ? 4 : Infinity;
}

/** Best first. Among equals, the items of the model `current` lead, and whole items go before their fields. */
export function search(entries: readonly Entry[], query: string, current = ""): Entry[] {
  const scored = entries.map((entry) => ({
    entry,
    score:
      4 * rankOf(entry, query.trim()) + 2 * Number(!entry.models.includes(current)) + Number(entry.kind === "field"),
  }));
  return scored
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ entry }) => entry);
}
