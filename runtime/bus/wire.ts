import type { PortError } from "../errors.ts";
import { MATCHED } from "../frames/cursor.ts";
import { isFiller } from "../frames/decoder.ts";
import type { Shape } from "../frames/layout.ts";
import { sameBytes } from "../notation.ts";
import type { Line } from "../spec.ts";
import { Answer, type Frame, type Match } from "./answer.ts";
import { Connection } from "./connection.ts";
import { characterTime, type Transport } from "./transport.ts";

export type BusEvent =
  /** `discarded` repeats received bytes that answered nothing. The bytes are only lent. */
  | { readonly type: "sent" | "received" | "discarded"; readonly bytes: Uint8Array }
  | { readonly type: "lost"; readonly error: PortError }
  | { readonly type: "reconnected" };

export interface BusOptions {
  /**
   * Whether the adapter sends back what it transmits. That is found out unasked, except where a request and its reply are
   * the same bytes.
   */
  readonly adapterEcho?: boolean;
  readonly onEvent?: (event: BusEvent) => void;
}

export interface Counters {
  requests: number;
  replies: number;
  /** Requests that ended with no good reply. */
  failures: number;
  retries: number;
  reconnects: number;
  bytesSent: number;
  bytesReceived: number;
  bytesDiscarded: number;
}

export interface Question<T> {
  /** Empty to listen only. */
  readonly request: Uint8Array;
  readonly match: Match<T>;
  readonly shape: Pick<Shape, "terminator" | "tail">;
  /** Milliseconds to wait, beyond the time that the request takes on the wire. */
  readonly timeout: number;
  /** The least silence before the request. */
  readonly gap: number;
  /** Silence is no failure, and no late reply need be feared. */
  readonly optional?: boolean;
  readonly asker: object;
}

/** With no `frame`, `noise` is what was heard in its place. */
export interface Outcome<T> {
  readonly frame?: Frame<T>;
  readonly noise: Uint8Array;
  /** Two different replies came, and neither can be trusted. */
  readonly doubled?: boolean;
}

/** Takes what meters send unasked. */
export interface Listener {
  data(bytes: Uint8Array, silence: number): void;
  /** Some of the stream was missed. */
  interrupted(): void;
  closed(): void;
  /** Its meter streams only while RTS is high. */
  readonly wantsRts?: boolean;
}

/** What USB adapters and bridges may add between two bytes of a frame. */
const JITTER = 20;

/** One exchange at a time over a connection, kept apart from those before it. */
export class Wire {
  readonly counters: Counters = {
    requests: 0,
    replies: 0,
    failures: 0,
    retries: 0,
    reconnects: 0,
    bytesSent: 0,
    bytesReceived: 0,
    bytesDiscarded: 0,
  };
  readonly connection: Connection;
  readonly listeners = new Set<Listener>();
  readonly characterTime: number;
  /** A silence this long lies between frames, not inside one. */
  readonly hush: number;
  /** Goes up whenever the far end may have changed: on a reconnection, or when it speaks unasked. */
  epoch = 0;
  readonly #line: Line;
  readonly #options: BusOptions;
  #waiter: { data?(bytes: Uint8Array): void; shared?: boolean; fail(error: unknown): void } | undefined;
  #lastByteAt = 0;
  #strayAt = -Infinity;
  /** No request goes out before this. */
  #readyAt = 0;
  /** A late reply may come until then. */
  #lateUntil = 0;
  #echoes: boolean | undefined;
  /** Whether a line feed has been known to trail a reply. */
  #trails: boolean | undefined;
  #slowest = 0;
  #last: { asker: object; request: Uint8Array; reply: Uint8Array } | undefined;

  constructor(transport: Transport, line: Line, options: BusOptions) {
    this.#line = line;
    this.#options = options;
    this.characterTime = characterTime(line);
    this.hush = JITTER + 3 * this.characterTime;
    this.connection = new Connection(transport, line.rts, {
      data: (bytes) => this.#receive(bytes),
      opened: () => {
        this.#lastByteAt = performance.now();
        this.#readyAt = this.#lastByteAt + (transport.staleFor ?? 0);
        if (this.epoch++ === 0) return;
        this.counters.reconnects++;
        options.onEvent?.({ type: "reconnected" });
      },
      lost: (error) => {
        this.#waiter?.fail(error);
        for (const listener of this.listeners) error.code === "closed" ? listener.closed() : listener.interrupted();
        if (error.code !== "closed") options.onEvent?.({ type: "lost", error });
      },
    });
  }

  get wantsRts(): boolean {
    return [...this.listeners].some((listener) => listener.wantsRts);
  }

  #receive(chunk: Uint8Array): void {
    const now = performance.now();
    const silence = now - this.#lastByteAt;
    this.#lastByteAt = now;
    this.counters.bytesReceived += chunk.length;
    this.#options.onEvent?.({ type: "received", bytes: chunk });
    // A plain view, since `slice` on a subclass of Uint8Array may not copy.
    let bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    if (this.#line.dataBits === 7) bytes = bytes.map((byte) => byte & 0x7f);
    if (bytes[0] === 0x0a) this.#trails = true;

    const isClaimed = this.#waiter?.data ? !this.#waiter.shared : now < this.#lateUntil;
    for (const listener of this.listeners) isClaimed ? listener.interrupted() : listener.data(bytes, silence);
    if (this.#waiter?.data) this.#waiter.data(bytes);
    else if (!bytes.every(isFiller)) {
      if (isClaimed || !this.listeners.size) this.#discard(bytes);
      else this.#noteStray();
    }
  }

  #noteStray(): void {
    this.#strayAt = this.#lastByteAt;
    this.epoch++;
  }

  #discard(bytes: Uint8Array): void {
    this.#noteStray();
    this.countDiscarded(bytes);
  }

  countDiscarded(bytes: Uint8Array): void {
    this.counters.bytesDiscarded += bytes.length;
    this.#options.onEvent?.({ type: "discarded", bytes });
  }

  /**
   * Waits until `data` says that it is done or `time` is up; `data` may return a new time in place of true.
   * It fails if the connection does, or on `signal`.
   */
  wait(
    time: number,
    data?: (bytes: Uint8Array) => boolean | number,
    shared?: boolean,
    signal?: AbortSignal,
  ): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.connection.failure) throw this.connection.failure;
      signal?.throwIfAborted();
      const end = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", abort);
        this.#waiter = undefined;
      };
      const done = (): void => resolve(end());
      const fail = (error: unknown): void => {
        end();
        reject(error);
      };
      const abort = (): void => fail(signal?.reason);
      const take = (bytes: Uint8Array): void => {
        try {
          const verdict = data?.(bytes);
          if (verdict === true) done();
          else if (typeof verdict === "number") {
            clearTimeout(timer);
            timer = setTimeout(done, Math.ceil(verdict));
          }
        } catch (error) {
          fail(error);
        }
      };
      let timer = time === Infinity ? undefined : setTimeout(done, Math.ceil(time));
      signal?.addEventListener("abort", abort);
      this.#waiter = { data: data && take, shared, fail };
    });
  }

  /** How long until the line is free. A meter that never stops talking is not waited for beyond `limit`. */
  #busyFor(gap: number, limit: number): number {
    const quietAt = Math.max(this.#lastByteAt + gap, this.#strayAt + this.hush);
    return Math.max(this.#readyAt, this.#lateUntil, Math.min(quietAt, limit)) - performance.now();
  }

  async ask<T>(question: Question<T>): Promise<Outcome<T>> {
    const { request, match, shape, timeout, gap, asker } = question;
    const sends = request.length > 0;
    const limit = Math.max(performance.now(), this.#lateUntil) + gap + 4 * this.hush;
    for (let time = this.#busyFor(gap, limit); sends && time > 0; time = this.#busyFor(gap, limit))
      await this.wait(time);
    if (this.connection.failure) throw this.connection.failure;

    const whole = match(request, 0, request.length);
    const isAmbiguous = whole.state === MATCHED && whole.end === request.length;
    const echo = !isAmbiguous || (this.#options.adapterEcho ?? this.#echoes) ? request : undefined;
    // A frame that is awaited unasked has neighbours, which are no sign of trouble.
    const answer = new Answer(match, shape.terminator, echo, (bytes) => sends && this.#discard(bytes));
    const sentAt = performance.now();
    const wireTime = request.length * this.characterTime;
    let [firstByteAt, isRepeat, isWeighing] = [0, false, false];

    const waiting = this.wait(
      wireTime + timeout,
      (bytes) => {
        firstByteAt ||= this.#lastByteAt;
        answer.push(bytes);
        if (!answer.frames.length) return false;
        if (isWeighing || !sends) return !sends || answer.frames.length > 1;
        isWeighing = true;
        isRepeat = this.#mayRepeat(question, answer.frames[0], firstByteAt - sentAt < wireTime);
        if (answer.frames.length > 1 || !(isRepeat || answer.unfinished)) return true;
        return Math.min(timeout, this.hush + (isRepeat ? wireTime + 2 * this.#slowest : 0));
      },
      !sends,
    );
    if (sends) {
      this.counters.requests++;
      this.counters.bytesSent += request.length;
      this.#options.onEvent?.({ type: "sent", bytes: request });
      this.connection.write(request);
    }
    await waiting;
    answer.end();

    const now = performance.now();
    const frames = isRepeat && answer.frames.length > 1 ? answer.frames.slice(1) : answer.frames;
    const noise = Uint8Array.from(answer.noise);
    if (!frames.length || (sends && frames.length > 1)) {
      if (question.optional) this.#readyAt = sentAt + wireTime + gap;
      else this.counters.failures++;
      if (sends && !question.optional) this.#lateUntil = now + timeout;
      return { noise, doubled: frames.length > 1 };
    }
    if (sends) {
      this.counters.replies++;
      if (!isAmbiguous) this.#echoes = answer.echoed;
      if (!isRepeat) this.#slowest = Math.max(0.9 * this.#slowest, now - sentAt);
      this.#last = { asker, request, reply: frames[0].bytes };
      // On two wires, a request sent over the line feed would be lost.
      if (shape.tail && this.#trails !== false) this.#readyAt = now + 2 * this.characterTime;
      if (shape.tail) this.#trails ??= false;
    }
    return { frame: frames[0], noise };
  }

  /** Whether `frame` may be the last reply over again, with the true one yet to come. */
  #mayRepeat({ asker, request }: Question<unknown>, frame: Frame<unknown>, isEarly: boolean): boolean {
    const last = this.#last;
    if (!last || !sameBytes(last.reply, frame.bytes)) return false;
    // Where replies usually outrun the wire, as from a simulator, an early one proves nothing.
    const isPaced = this.#slowest > request.length * this.characterTime;
    return (isEarly && isPaced) || (last.asker === asker && !sameBytes(last.request, request));
  }
}
