import type { Scope, Spec, Stream } from "../spec.ts";
import { Cursor, type Decode, MATCHED, MISMATCH, SHORT } from "./cursor.ts";
import { layoutOf, type Shape } from "./layout.ts";

/** NUL, LF, CR, XON and XOFF: what may stand between frames without being part of a damaged one. */
export const isFiller = (byte: number): boolean =>
  byte === 0x0a || byte === 0x0d || byte === 0 || byte === 0x11 || byte === 0x13;

/** The length of a frame without the line ends that may or may not have arrived with it. */
export function solidLength(bytes: Uint8Array, start: number, end: number): number {
  let last = end;
  while (last > start && isFiller(bytes[last - 1])) last--;
  return last - start;
}

/** Turns a meter's stream into readings, in constant memory. */
export interface Decoder {
  push(bytes: Uint8Array): void;
  /** Says that no more will come, so that a torn last frame is counted. */
  end(): void;
  /** How many bytes were no part of a reading. */
  readonly skipped: number;
}

/** Told of bytes that were no part of a reading, and of their offset in the stream. The bytes are only lent. */
export type OnSkip = (bytes: Uint8Array, offset: number) => void;

const SLICE = 4096;

export class StreamDecoder<T> implements Decoder {
  skipped = 0;
  readonly #decode: Decode<T>;
  readonly #onReading: (reading: T) => void;
  readonly #onSkip: OnSkip | undefined;
  readonly #scope: Scope;
  readonly #shape: Shape;
  readonly #steady: boolean;
  readonly #mask: number;
  readonly #cursor = new Cursor();
  readonly #buffer: Uint8Array;
  #end = 0;
  /** The stream's offset of the buffer's first byte. */
  #offset = 0;
  /** In the rest of a damaged frame. */
  #skipping = false;
  /** The next line is known to be the first of its frame. */
  #aligned = true;
  /** The next frame may be the tail of a longer one. */
  #joined = false;
  #length = -1;
  /** A doubtful frame, which the next must confirm. */
  #held: { reading: T; bytes: Uint8Array; offset: number; length: number } | undefined;

  constructor(
    spec: Spec,
    stream: Stream,
    decode: Decode<T>,
    scope: Scope,
    onReading: (reading: T) => void,
    onSkip?: OnSkip,
  ) {
    this.#decode = decode;
    this.#onReading = onReading;
    this.#onSkip = onSkip;
    this.#scope = scope;
    this.#shape = layoutOf(spec, stream.frame).shape(scope);
    this.#steady = stream.steady === true;
    this.#mask = spec.line.dataBits === 7 ? 0x7f : 0xff;
    this.#buffer = new Uint8Array(2 * SLICE + this.#shape.longest);
  }

  push(bytes: Uint8Array): void {
    const [buffer, mask] = [this.#buffer, this.#mask];
    for (let from = 0; from < bytes.length; ) {
      let end = this.#end;
      for (const to = Math.min(bytes.length, from + SLICE); from < to; ) buffer[end++] = bytes[from++] & mask;
      this.#end = end;
      this.#scan();
    }
  }

  end(): void {
    // The only frame of a capture has no other to confirm it, or to contradict it.
    if (this.#held && this.#length < 0 && this.skipped === 0 && !this.#joined) this.#release();
    this.#restart();
  }

  /** What comes next may begin anywhere in a frame, as on a line just opened. */
  join(): void {
    this.#dropHeld();
    this.#restart();
    this.#aligned = false;
    this.#joined = this.#shape.opener < 0;
  }

  /** The line has been silent, which shows where a frame begins if nothing else has. */
  pause(): void {
    if (this.#aligned) return;
    if (this.#end > 0) this.#restart();
    this.#skipping = false;
    this.#aligned = true;
    if (!this.#held) this.#joined = false;
  }

  #restart(): void {
    this.#dropHeld();
    if (solidLength(this.#buffer, 0, this.#end) > 0) this.#skip(0, this.#end);
    this.#offset += this.#end;
    this.#end = 0;
    this.#skipping = false;
  }

  #scan(): void {
    const [buffer, end, cursor] = [this.#buffer, this.#end, this.#cursor];
    let at = this.#skipping ? this.#skipRest(0, 0) : 0;
    try {
      while (at < end) {
        const start = at;
        const reading = this.#decode(cursor.begin(buffer, start, end, this.#shape), this.#scope);
        if (cursor.state === MATCHED && cursor.at > start) {
          at = cursor.at;
          if (this.#aligned && !this.#steady && !this.#joined) this.#onReading(reading);
          else this.#weigh(reading, start, at);
        } else if (cursor.state === SHORT && end - start <= this.#shape.longest + SLICE) break;
        else at = isFiller(buffer[start]) ? start + 1 : this.#skipRest(start, start + 1);
      }
    } finally {
      for (let i = at; i < end; i++) buffer[i - at] = buffer[i];
      this.#end = end - at;
      this.#offset += at;
    }
  }

  /** Skips to where the next frame can begin. */
  #skipRest(start: number, from: number): number {
    const { opener, terminator } = this.#shape;
    let at = from;
    this.#skipping = terminator >= 0 && (at === start || this.#buffer[start] !== terminator);
    while (this.#skipping && at < this.#end) {
      this.#skipping = this.#buffer[at] !== opener && this.#buffer[at++] !== terminator;
    }
    this.#dropHeld();
    this.#skip(start, at);
    this.#aligned = this.#joined = false;
    return at;
  }

  /** Whether the frame could as well begin at one of its inner lines, so that its values might be out of turn. */
  #isAmbiguous(start: number, end: number): boolean {
    const last = start + solidLength(this.#buffer, start, end);
    for (let at = start + 1; at < last; at++) {
      if (this.#buffer[at - 1] !== this.#shape.terminator || this.#shape.opener >= 0) continue;
      if (this.#buffer[at] === 0x0a) at++;
      this.#decode(this.#cursor.begin(this.#buffer, at, end, this.#shape), this.#scope);
      if (this.#cursor.state !== MISMATCH) return true;
    }
    return false;
  }

  /** Passes on, holds or skips a frame that matched but is not above doubt. */
  #weigh(reading: T, start: number, end: number): void {
    if (!this.#aligned && this.#isAmbiguous(start, end)) {
      this.#skip(start, end);
      return;
    }
    this.#aligned = true;
    const length = solidLength(this.#buffer, start, end);
    if (this.#held && (!this.#steady || this.#held.length === length)) this.#release();
    this.#dropHeld();
    if (this.#joined || (this.#steady && length !== this.#length)) {
      this.#held = { reading, bytes: this.#buffer.slice(start, end), offset: this.#offset + start, length };
    } else this.#onReading(reading);
  }

  #release(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    this.#joined = false;
    this.#length = held.length;
    this.#onReading(held.reading);
  }

  #dropHeld(): void {
    if (this.#held) this.#report(this.#held.bytes, this.#held.offset);
    this.#held = undefined;
  }

  #skip(start: number, end: number): void {
    if (end > start) this.#report(this.#buffer.subarray(start, end), this.#offset + start);
  }

  #report(bytes: Uint8Array, offset: number): void {
    this.skipped += bytes.length;
    this.#onSkip?.(bytes, offset);
  }
}
