/** What a line does to a frame. Faults that docs/bad-lines.md lists as undetectable are left out. */

/** Numbers from 0 up to 1, the same for the same seed (mulberry32). */
export function seeded(seed: number) {
  let state = seed;
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(random() * limit);
  return { random, below, pick: <T>(list: readonly T[]) => list[below(list.length)] };
}

export type Dice = ReturnType<typeof seeded>;

export interface Context extends Dice {
  say(bytes: ArrayLike<number>, delay?: number): void;
  /** The driver's, which the reply's time on the wire adds to. */
  readonly timeout: number;
  readonly isChecked: boolean;
}

type Fault = (frame: Uint8Array, context: Context) => void;

const isLetter = (byte: number) => /[A-Za-z]/.test(String.fromCharCode(byte & 0x7f));
const isLineEnd = (byte: number) => byte === 0x0d || byte === 0x0a;
const garbage = (length: number, { below }: Dice) => Array.from({ length }, () => below(256));
/** A few bytes might be a frame by chance, where a frame is two hex digits or one letter more. */
const crackle = (length: number, { pick }: Dice) =>
  Array.from({ length }, () => pick([0xff, 0xfe, 0x7e, 0xf8, 0x80, 0x1c]));

/** Faults of a reply or of a streamed frame. */
export const damages: Record<string, Fault> = {
  paused(frame, { say, below, random, timeout }) {
    const at = below(frame.length);
    say(frame.subarray(0, at));
    say(frame.subarray(at), 0.5 * timeout * random());
  },
  lostCharacter(frame, { say, below }) {
    const at = below(frame.length);
    say([...frame.subarray(0, at), ...frame.subarray(at + 1)]);
  },
  gainedCharacter(frame, { say, below, isChecked }) {
    const [at, byte] = [below(frame.length + 1), below(256)];
    const isStatus = !isChecked && isLetter(byte) && isLineEnd(frame[at]);
    say([...frame.subarray(0, at), isStatus ? 0xff : byte, ...frame.subarray(at)]);
  },
  changedCharacter(frame, context) {
    const changed = frame.slice();
    const at = context.below(frame.length);
    changed[at] = context.isChecked ? changed[at] ^ (1 << context.below(7)) : 0xff;
    context.say(changed);
  },
  cutShort: (frame, { say, below }) => say(frame.subarray(0, below(frame.length))),
  lostStart: (frame, { say, below }) => say(frame.subarray(1 + below(frame.length))),
  nuls: (frame, { say, below }) => say([...Array(below(4)).fill(0), ...frame, ...Array(below(4)).fill(0)]),
  noiseBefore: (frame, context) => context.say([...crackle(1 + context.below(6), context), ...frame]),
  noiseAfter: (frame, context) => context.say([...frame, ...crackle(1 + context.below(6), context)]),
  noisyLine: (frame, context) => context.say([...crackle(1 + context.below(12), context), 0x0d, ...frame]),
  wrongBaud: (frame, context) => context.say(garbage(Math.ceil(frame.length * context.pick([0.5, 2, 4])), context)),
  silence() {},
};

/** Faults of a reply. */
export const mishaps: Record<string, Fault> = {
  ...damages,
  late: (frame, { say, random, timeout }) => say(frame, timeout * (0.9 + random())),
  doubled: (frame, { say }) => say([...frame, ...frame]),
  trickle(_frame, { say, timeout }) {
    for (let i = 0; i < 18; i++) say([0x31], (i * timeout) / 10);
  },
  flood: (_frame, { say, below }) => say(Array(100 + below(200)).fill(0x31)),
};
