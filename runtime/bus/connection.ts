import { MeterError, PortError } from "../errors.ts";
import type { Transport } from "./transport.ts";

export interface ConnectionEvents {
  data(bytes: Uint8Array): void;
  opened(): void;
  lost(error: PortError): void;
}

const [FIRST_RETRY, LAST_RETRY] = [100, 5000];

/** Keeps a transport open, trying again with backoff when it is lost. */
export class Connection {
  /** Why nothing can be sent just now. */
  failure: PortError | undefined;
  readonly #transport: Transport;
  readonly #events: ConnectionEvents;
  #rts: boolean | undefined;
  /** Tells a late event of an earlier opening from those of this one. */
  #opening = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pending: Promise<unknown> = Promise.resolve();

  constructor(transport: Transport, rts: boolean | undefined, events: ConnectionEvents) {
    this.#transport = transport;
    this.#rts = rts;
    this.#events = events;
  }

  async open(): Promise<void> {
    const opening = ++this.#opening;
    try {
      await this.#transport.open({
        data: (bytes) => opening === this.#opening && this.#events.data(bytes),
        lost: (cause) => opening === this.#opening && this.#lose(cause),
      });
      if (this.#rts !== undefined) await this.#transport.setRts?.(this.#rts);
    } catch (cause) {
      await this.#release();
      if (cause instanceof MeterError) throw cause;
      throw new PortError("port", `cannot open ${this.#transport.name}: ${(cause as Error).message}`, { cause });
    }
    if (opening !== this.#opening) return;
    this.failure = undefined;
    this.#events.opened();
  }

  /** Does not wait: a port that has hung would never say so, and a failure arrives as a loss. */
  write(bytes: Uint8Array): void {
    const opening = this.#opening;
    this.#transport.write(bytes).catch((cause: Error) => opening === this.#opening && this.#lose(cause));
  }

  async setRts(high: boolean): Promise<void> {
    if (high === this.#rts) return;
    this.#rts = high;
    if (!this.failure) await this.#transport.setRts?.(high).catch((cause: Error) => this.#lose(cause));
  }

  async close(): Promise<void> {
    if (this.failure?.code !== "closed") {
      this.#opening++;
      this.failure = new PortError("closed", `${this.#transport.name} is closed`);
      clearTimeout(this.#timer);
      this.#events.lost(this.failure);
      this.#pending = this.#pending.then(() => this.#release());
    }
    await this.#pending;
  }

  #release(): Promise<void> {
    return this.#transport.close().catch(() => {});
  }

  #lose(cause: Error): void {
    if (this.failure?.code === "closed") return;
    this.#opening++;
    const message = `lost ${this.#transport.name} (${cause.message}); reconnecting`;
    this.failure = new PortError("disconnected", message, { cause });
    this.#events.lost(this.failure);
    this.#pending = this.#pending.then(() => this.#release());
    this.#retry(FIRST_RETRY);
  }

  #retry(delay: number): void {
    if (this.failure?.code !== "disconnected") return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#pending = this.#pending
        .then(() => (this.failure?.code === "disconnected" ? this.open() : undefined))
        .catch(() => this.#retry(Math.min(2 * delay, LAST_RETRY)));
    }, delay);
  }
}
