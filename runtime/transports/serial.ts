import { readSync, writeSync } from "node:fs";
import type { SerialPort } from "serialport";
import { type Receiver, stopBitsOf, type Transport } from "../bus/transport.ts";
import { PortError } from "../errors.ts";
import type { Line } from "../spec.ts";
import { Backlog } from "./backlog.ts";

type Binding = typeof SerialPort.binding;
type Port = Awaited<ReturnType<Binding["open"]>>;

/** A serial port of this computer. */
export interface PortInfo {
  /** What `openBus` takes. */
  readonly path: string;
  readonly manufacturer?: string;
  readonly serialNumber?: string;
  /** A USB adapter's ids, in hex. */
  readonly vendorId?: string;
  readonly productId?: string;
}

const CHUNK = 4096;

/** serialport gives no error codes, only the system's words. Windows says "Access denied" of a port in use. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /no such (file|device)|file not found/i,
    "there is no such port; check its name, and that the adapter is plugged in",
  ],
  [/cannot lock|busy|access denied/i, "it is busy; close the other program that is using it"],
  [
    /permission denied|not permitted/i,
    "permission denied; join the group that owns it (often dialout) and log in again",
  ],
  [/inappropriate ioctl|is a directory|not a directory/i, "it is not a serial port"],
];

/** What a port with no modem lines, such as a pseudo-terminal, says when one is set. */
const NO_MODEM_LINES = /inappropriate ioctl|invalid argument|not supported/i;

/** serialport holds native code and is slow to load, so programs that open no serial port do without it. */
const loadBinding = async (): Promise<Binding> => (await import("serialport")).SerialPort.binding;

/** The serial ports of this computer. Pseudo-terminals are not among them. */
export async function listPorts(): Promise<PortInfo[]> {
  try {
    const ports = await (await loadBinding()).list();
    return ports.map(({ path, manufacturer, serialNumber, vendorId, productId }) => ({
      path,
      manufacturer,
      serialNumber,
      vendorId,
      productId,
    }));
  } catch (cause) {
    throw new PortError("port", `cannot list the serial ports: ${(cause as Error).message}`, { cause });
  }
}

/** Waits for bytes and reads them. On Unix the binding's own `read` spins for ever on a port that has hung up. */
async function read(port: Port, buffer: Buffer): Promise<number> {
  if (!("poller" in port)) return (await port.read(buffer, 0, buffer.length)).bytesRead;
  const failure = await new Promise((resolve) => port.poller.once("readable", resolve));
  try {
    const count = failure || port.fd === null ? 0 : readSync(port.fd, buffer);
    if (count > 0) return count;
  } catch (error) {
    if (["EAGAIN", "EINTR"].includes((error as NodeJS.ErrnoException).code ?? "")) return 0;
    throw error;
  }
  throw new Error("the device is gone");
}

/** Hands the system what it takes at once, which spares the binding's trip through a thread, and leaves it the rest. */
async function write(port: Port, bytes: Buffer): Promise<void> {
  let count = 0;
  try {
    if ("poller" in port && port.fd !== null) count = writeSync(port.fd, bytes);
  } catch {
    // The binding waits if the port is only full, and otherwise meets the same error.
  }
  if (count < bytes.length) await port.write(bytes.subarray(count));
}

/** A serial port, held exclusively. Opening it throws away what the system had buffered. */
export class SerialTransport implements Transport {
  readonly name: string;
  /** A USB adapter has a buffer of its own, which opening does not empty. */
  readonly staleFor = 20;
  readonly #line: Line;
  #port: Port | undefined;
  /** The binding takes one write at a time. */
  #writing: Promise<unknown> = Promise.resolve();
  readonly #backlog: Backlog;

  constructor(path: string, line: Line) {
    this.name = path;
    this.#line = line;
    this.#backlog = new Backlog(line);
  }

  async open(receiver: Receiver): Promise<void> {
    const { baud: baudRate, dataBits, parity } = this.#line;
    const options = { path: this.name, baudRate, dataBits, parity, stopBits: stopBitsOf(this.#line) };
    const port = await (await loadBinding()).open(options).catch((cause: Error) => {
      const reason = cause.message.replace(this.name, "");
      const advice = ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ?? cause.message.replace(/^Error:? /, "");
      throw new PortError("port", `cannot open ${this.name}: ${advice}`, { cause });
    });
    this.#port = port;
    this.#writing = Promise.resolve();
    void this.#listen(port, receiver);
  }

  async #listen(port: Port, receiver: Receiver): Promise<void> {
    const buffer = Buffer.alloc(CHUNK);
    while (this.#port === port) {
      const outcome = await read(port, buffer).catch((error: Error) => error);
      if (this.#port !== port) return;
      if (typeof outcome !== "number") return receiver.lost(outcome);
      if (outcome > 0) receiver.data(new Uint8Array(buffer.subarray(0, outcome)));
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    const port = this.#port;
    if (!port) throw new Error("the port is not open");
    const copy = Buffer.from(bytes);
    this.#backlog.add(bytes);
    this.#writing = this.#writing.then(() => write(port, copy));
    await this.#writing;
  }

  async setRts(high: boolean): Promise<void> {
    // The binding sets every line at once. DTR stays high, as it opened, since some converters draw their power from it.
    await this.#port?.set({ rts: high, dtr: true, brk: false, cts: false, dsr: false }).catch((error: Error) => {
      if (!NO_MODEM_LINES.test(error.message)) throw error;
    });
  }

  async close(): Promise<void> {
    const port = this.#port;
    this.#port = undefined;
    if (!port) return;
    const isDrained = await this.#backlog.drains(this.#writing.then(() => port.drain()));
    // Output that cannot leave is dropped, or closing would wait for it.
    if (!isDrained) await port.flush().catch(() => {});
    await port.close();
  }
}
