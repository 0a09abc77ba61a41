/**
 * Many replies do not say which request they answer. Waiting after each to see whether another follows would waste most of
 * the line, so this picks out those that are worth the wait. docs/bad-lines.md gives the rules, and their limits.
 */

import { sameBytes } from "../notation.ts";

export interface Exchange {
  readonly asker: object;
  readonly request: Uint8Array;
  readonly reply: Uint8Array;
  /** When the reply ended. */
  readonly at: number;
  /** How long it took, less the time that request and reply take on the wire. */
  readonly turnaround: number;
}

/** An asker's last request, and when the reply to it was last rightly the same as another asker's. */
interface Habit {
  readonly request: Uint8Array;
  agreedAt: number;
}

/** Believe it at once. */
export const CLEAR = 0;
/** Believe it unless another reply follows. */
export const WARY = 1;
/** Believe it unless another reply, or the wreck of one, comes with it. */
export const SUSPECT = 2;
/** Ask again even if none does: it may be a copy or a very late reply, which on two wires would have drowned the request. */
export const COPY = 3;
export type Doubt = typeof CLEAR | typeof WARY | typeof SUSPECT | typeof COPY;

const REMEMBERED = 8;
// How long each kind of evidence counts, in milliseconds. A second talker may speak as seldom as every 72 s.
const [NOISE, AGREEMENT, SECOND_TALKER] = [2000, 60_000, 90_000];

export class Suspicion {
  /** How much sooner than the quickest so far a reply may be. */
  readonly #slack: number;
  readonly #recent: Exchange[] = [];
  readonly #askers = new WeakMap<object, Habit>();
  #quickest = Infinity;
  #slowest = 0;
  #waryUntil = 0;
  #crowdedUntil = 0;
  /** The line has been left quiet since the last reply that was believed, so no copy of that is still to come. */
  #isSettled = true;
  /** The last request went unanswered, so its reply may yet come. */
  #isOwed = false;
  /** A run of one request has had the same reply twice. If that was a copy, each reply since has been one behind. */
  #mayLag = false;

  constructor(characterTime: number) {
    this.#slack = 1 + 1.5 * characterTime;
  }

  /** A turnaround that meters on this line are not expected to exceed. */
  get patience(): number {
    return 2 * this.#slowest;
  }

  /** Bytes came that answered nothing. */
  noise(now: number): void {
    this.#waryUntil = Math.max(this.#waryUntil, now + NOISE);
  }

  /** A frame came that could have been an answer, and was not. */
  secondTalker(now: number): void {
    this.#crowdedUntil = now + SECOND_TALKER;
  }

  /** A request got no reply that could be believed. The true one may yet come with that of a request sent by `until`. */
  failure(until: number, isOwed: boolean): void {
    this.#isOwed = isOwed;
    this.#isSettled = true;
    this.#waryUntil = Math.max(this.#waryUntil, until);
  }

  judge(exchange: Exchange, sentAt: number): Doubt {
    const { request, turnaround } = exchange;
    const last = this.#recent.at(-1);
    const isEarly = last !== undefined && turnaround < this.#quickest - this.#slack;
    // Replies from a simulator or a pseudo-terminal outrun the baud rate. Nothing collides there.
    const gravest = this.#quickest > -this.#slack ? COPY : SUSPECT;
    if (isEarly && this.#isOwed) return gravest;
    let isSuspect = isEarly || sentAt < this.#crowdedUntil;
    if (last && !this.#isSettled) {
      const twins = this.#twinsOf(exchange);
      const isNew = !sameBytes(last.request, request);
      const habit = this.#habitOf(exchange);
      const isAlike = habit !== undefined && exchange.at - habit.agreedAt < AGREEMENT;
      if (twins.includes(last) && (isEarly || (isNew && !isAlike))) return gravest;
      isSuspect ||= isNew && this.#mayLag;
      isSuspect ||= habit !== undefined && !isAlike && twins.some((twin) => !sameBytes(twin.request, request));
    }
    return isSuspect ? SUSPECT : sentAt < this.#waryUntil ? WARY : CLEAR;
  }

  /** Learns from an exchange that was believed. */
  believe(exchange: Exchange, doubt: Doubt): void {
    const { asker, request, at, turnaround } = exchange;
    const [twins, last] = [this.#twinsOf(exchange), this.#recent.at(-1)];
    const habit = this.#habitOf(exchange) ?? { request, agreedAt: -Infinity };
    this.#askers.set(asker, habit);
    for (const twin of twins) {
      if (twin.asker === asker) continue;
      const other = this.#habitOf(twin) ?? habit;
      habit.agreedAt = other.agreedAt = at;
    }
    this.#mayLag = !doubt && (this.#mayLag || (!!last && twins.includes(last) && sameBytes(last.request, request)));
    this.#isSettled = this.#isOwed = false;
    if (this.#recent.push(exchange) > REMEMBERED) this.#recent.shift();
    // Both creep back, so that one odd exchange is not the measure for ever.
    this.#quickest = Math.min(this.#quickest + 0.01, turnaround);
    this.#slowest = Math.max(0.98 * this.#slowest, turnaround);
  }

  /** The recent exchanges that had the same reply. */
  #twinsOf({ reply, at }: Exchange): Exchange[] {
    return this.#recent.filter((earlier) => at - earlier.at < NOISE && sameBytes(earlier.reply, reply));
  }

  /** What is known of this asker, if it is repeating its last request. */
  #habitOf({ asker, request }: Exchange): Habit | undefined {
    const last = this.#askers.get(asker);
    return last && sameBytes(last.request, request) ? last : undefined;
  }
}
