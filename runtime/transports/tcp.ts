import { connect, type Socket } from "node:net";
import type { Receiver, Transport } from "../bus/transport.ts";
import { PortError, UsageError } from "../errors.ts";

const CHUNK = 4096;
const CONNECT_TIMEOUT = 5000;
const KEEP_ALIVE = 10_000;
/** How long the bridge gets to hang up in turn. Many take one client at a time, and are free only then. */
const FAREWELL = 250;

const UNREACHABLE = "the host does not answer; check its address, its power and the network";
const UNKNOWN_HOST = "the host's name is not known; check its spelling, or give its IP address";
const ADVICE: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused; check the port number, and that the bridge has no other client",
  ENOTFOUND: UNKNOWN_HOST,
  EAI_AGAIN: UNKNOWN_HOST,
  ETIMEDOUT: UNREACHABLE,
  EHOSTUNREACH: UNREACHABLE,
  ENETUNREACH: UNREACHABLE,
};

/** A serial bridge in raw mode. The line's settings are the bridge's own business, and there is no RTS. */
export class TcpTransport implements Transport {
  readonly name: string;
  /** A bridge hands a new client what it heard while it had none. */
  readonly staleFor = 20;
  readonly #host: string;
  readonly #port: number;
  #socket: Socket | undefined;

  constructor(url: string) {
    const [, name, ipv6, port] = /^tcp:\/\/(?:([\w.-]+)|\[([\da-f:.]+)\]):(\d+)\/?$/i.exec(url) ?? [];
    this.name = url;
    this.#host = name ?? ipv6;
    this.#port = Number(port);
    if (!(this.#port >= 1 && this.#port <= 0xffff)) {
      throw new UsageError("usage", `${JSON.stringify(url)} is not tcp://host:port, with a port from 1 to 65535`);
    }
  }

  open(receiver: Receiver): Promise<void> {
    return new Promise((resolve, reject) => {
      const buffer = Buffer.alloc(CHUNK);
      const callback = (count: number): true => {
        if (this.#socket === socket) receiver.data(Buffer.from(buffer.subarray(0, count)));
        return true;
      };
      const socket: Socket = connect({
        host: this.#host,
        port: this.#port,
        noDelay: true,
        keepAlive: true,
        keepAliveInitialDelay: KEEP_ALIVE,
        // The socket's stream would allocate 64 KiB for each read of a few bytes.
        onread: { buffer, callback },
      });
      const timer = setTimeout(() => socket.destroy(new Error(UNREACHABLE)), CONNECT_TIMEOUT);
      let cause: NodeJS.ErrnoException = new Error("the other end closed the connection");
      socket.on("error", (error) => {
        cause = error;
      });
      socket.on("connect", () => {
        clearTimeout(timer);
        this.#socket = socket;
        resolve();
      });
      socket.on("close", () => {
        clearTimeout(timer);
        if (this.#socket === socket) receiver.lost(cause);
        reject(
          new PortError("port", `cannot open ${this.name}: ${ADVICE[cause.code ?? ""] ?? cause.message}`, { cause }),
        );
      });
    });
  }

  write(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.#socket) throw new Error("the connection is not open");
      this.#socket.write(bytes, (error) => (error ? reject(error) : resolve()));
    });
  }

  async close(): Promise<void> {
    const socket = this.#socket;
    this.#socket = undefined;
    if (!socket || socket.destroyed) return;
    const timer = setTimeout(() => socket.destroy(), FAREWELL);
    await new Promise((closed) => socket.once("close", closed).end());
    clearTimeout(timer);
  }
}
