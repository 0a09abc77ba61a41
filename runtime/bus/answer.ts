import { MATCHED, SHORT, type State } from "../frames/cursor.ts";
import { isFiller, solidLength } from "../frames/decoder.ts";
import { sameBytes } from "../notation.ts";

/** Says whether the frame that is wanted begins at `start`, and if so where it ends and what it means. */
export type Match<T> = (bytes: Uint8Array, start: number, end: number) => { state: State; end: number; value: T };

export interface Frame<T> {
  readonly value: T;
  /** Without its line ends. */
  readonly bytes: Uint8Array;
}

const LONGEST = 4096;
const REMEMBERED = 256;

/** Picks the frames that answer one request out of whatever arrives, in bounded memory. */
export class Answer<T> {
  readonly frames: Frame<T>[] = [];
  /** The first bytes that were neither echo nor answer. */
  readonly noise: number[] = [];
  /** The request came back, as it does from a two-wire adapter. */
  echoed = false;
  readonly #match: Match<T>;
  readonly #terminator: number;
  readonly #discard: (bytes: Uint8Array) => void;
  #echo: Uint8Array | undefined;
  #bytes: Uint8Array = new Uint8Array(0);
  #skipping = false;

  /** `echo` is dropped if it comes before the answer. */
  constructor(match: Match<T>, terminator: number, echo: Uint8Array | undefined, discard: (bytes: Uint8Array) => void) {
    this.#match = match;
    this.#terminator = terminator;
    this.#echo = echo?.length ? echo : undefined;
    this.#discard = discard;
  }

  /** Part of something has come. */
  get unfinished(): boolean {
    return this.#bytes.length > 0;
  }

  push(chunk: Uint8Array): void {
    let bytes = chunk;
    if (this.#bytes.length) {
      bytes = new Uint8Array(this.#bytes.length + chunk.length);
      bytes.set(this.#bytes);
      bytes.set(chunk, this.#bytes.length);
    }
    this.#bytes = bytes.slice(this.#scan(bytes));
  }

  /** No more will come. What looked like the start of an echo may yet be a whole answer. */
  end(): void {
    this.#echo = undefined;
    const rest = this.#bytes;
    this.#skip(rest, this.#scan(rest), rest.length);
    this.#bytes = new Uint8Array(0);
  }

  #scan(bytes: Uint8Array): number {
    let at = 0;
    while (at < bytes.length) {
      if (this.#skipping) {
        const end = bytes.indexOf(this.#terminator, at) + 1;
        this.#skipping = end === 0;
        at = this.#skip(bytes, at, end || bytes.length);
        continue;
      }
      if (this.#echo) {
        let same = 0;
        while (same < this.#echo.length && bytes[at + same] === this.#echo[same]) same++;
        if (same === this.#echo.length) {
          [at, this.echoed, this.#echo] = [at + same, true, undefined];
          continue;
        }
        if (at + same === bytes.length) break;
      }
      const { state, end, value } = this.#match(bytes, at, bytes.length);
      if (state === SHORT && bytes.length - at < LONGEST) break;
      if (state === MATCHED && end > at) {
        // Two are enough to know that one cannot be trusted.
        const frame = { value, bytes: bytes.slice(at, at + Math.max(1, solidLength(bytes, at, end))) };
        if (this.frames.length < 3 && !this.frames.some((seen) => sameBytes(seen.bytes, frame.bytes)))
          this.frames.push(frame);
        [at, this.#echo] = [end, undefined];
      } else if (isFiller(bytes[at]) && (this.#terminator >= 0 || !this.noise.length)) at++;
      else if (this.#terminator < 0) at = this.#skip(bytes, at, at + 1);
      else this.#skipping = true;
    }
    return at;
  }

  #skip(bytes: Uint8Array, start: number, end: number): number {
    if (end > start) {
      this.noise.push(...bytes.subarray(start, Math.min(end, start + REMEMBERED - this.noise.length)));
      this.#discard(bytes.subarray(start, end));
    }
    return end;
  }
}
