import type { Line, Receiver } from "meterc";
import { characterTime } from "../../runtime/bus/transport.ts";
import { fromText } from "../../runtime/notation.ts";
import type { Clock } from "./clock.ts";

export interface Adapter {
  /** Bytes are handed over one by one, every 16 ms as by a USB adapter, or in whole transmissions as by a bridge. */
  readonly delivery?: "bytes" | "usb" | "whole";
  readonly echoes?: boolean;
  /** A request is lost if a meter is sending meanwhile. */
  readonly twoWire?: boolean;
  /** The parity bit arrives as bit 7. */
  readonly showsParity?: boolean;
}

const USB_FRAME = 16;

const bytesOf = (bytes: Uint8Array | string) => (typeof bytes === "string" ? fromText(bytes) : bytes);
const withParity = (byte: number) => (byte.toString(2).replaceAll("0", "").length % 2 ? byte : byte | 0x80);

/** A transport on which every byte takes its time at the baud rate, and whose plug can be pulled. */
export class PacedLine {
  readonly name = "/dev/paced";
  readonly staleFor = 20;
  readonly characterTime: number;
  /** Hears each request once it has left the wire. */
  onRequest = (_request: Uint8Array) => {};
  onOpen = () => {};
  onRts = (_high: boolean) => {};
  /** When all that has been said will have left the wire. */
  freeAt = 0;
  isPlugged = true;
  readonly #clock: Clock;
  readonly #adapter: Adapter;
  #receiver: Receiver | undefined;
  #metersDoneAt = 0;
  #isDead = false;
  #batch: { at: number; bytes: number[] } | undefined;

  constructor(clock: Clock, line: Line, adapter: Adapter = {}) {
    this.#clock = clock;
    this.#adapter = adapter;
    this.characterTime = characterTime(line);
  }

  get isOpen() {
    return this.#receiver !== undefined;
  }

  async open(receiver: Receiver) {
    if (!this.isPlugged) throw new Error("no such device");
    if (this.#receiver) throw new Error("opened twice");
    this.#receiver = receiver;
    this.#isDead = false;
    this.onOpen();
  }

  async close() {
    this.#receiver = undefined;
  }

  async setRts(high: boolean) {
    this.onRts(high);
  }

  async write(request: Uint8Array) {
    if (this.#isDead || !this.#receiver) throw new Error("input/output error");
    const sentAt = this.#clock.now;
    if (this.#adapter.echoes) this.#carry(request);
    this.#clock.at(sentAt + request.length * this.characterTime, () => {
      if (!this.#adapter.twoWire || this.#metersDoneAt <= sentAt + 1e-6) this.onRequest(request);
    });
  }

  /** A meter starts to send after `delay`, or when the wire is free. */
  say(bytes: Uint8Array | string, delay = 0) {
    this.#clock.at(this.#clock.now + delay, () => {
      this.#carry(bytesOf(bytes));
      this.#metersDoneAt = this.freeAt;
    });
  }

  /** Hands over bytes that were lying in a buffer. */
  spill(bytes: Uint8Array | string, delay = 0) {
    this.#clock.at(this.#clock.now + delay, () => this.#receiver?.data(bytesOf(bytes)));
  }

  /** With `isNoticed` false, the port says nothing until the next write. */
  unplug(isNoticed = true) {
    this.isPlugged = false;
    this.#isDead = true;
    if (isNoticed) this.#receiver?.lost(new Error("unplugged"));
  }

  #carry(bytes: Uint8Array) {
    const { delivery = "bytes", showsParity } = this.#adapter;
    const start = Math.max(this.#clock.now, this.freeAt);
    this.freeAt = start + bytes.length * this.characterTime;
    for (const [i, byte] of bytes.entries()) {
      const end = start + (i + 1) * this.characterTime;
      const at = { bytes: end, usb: Math.ceil(end / USB_FRAME) * USB_FRAME, whole: this.freeAt }[delivery];
      if (this.#batch?.at !== at) {
        const batch = { at, bytes: [] };
        this.#batch = batch;
        this.#clock.at(at, () => !this.#isDead && this.#receiver?.data(Uint8Array.from(batch.bytes)));
      }
      this.#batch.bytes.push(showsParity ? withParity(byte & 0x7f) : byte);
    }
  }
}
