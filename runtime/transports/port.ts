import type { Transport } from "../bus/transport.ts";
import { UsageError } from "../errors.ts";
import type { Line } from "../spec.ts";
import { SerialTransport } from "./serial.ts";
import { TcpTransport } from "./tcp.ts";

/** The transport that a port's name stands for, not yet open. */
export function transportFor(port: string, line: Line): Transport {
  if (/^tcp:/i.test(port)) return new TcpTransport(port);
  if (/^[\w.-]+:\d+$/.test(port)) throw new UsageError("usage", `"${port}" is not a port; did you mean tcp://${port}?`);
  if (typeof port !== "string" || !port.trim() || port.includes("\0") || /^[a-z][a-z\d+.-]+:/i.test(port)) {
    const forms = "give a serial path such as /dev/ttyUSB0 or COM3, or tcp://host:port";
    throw new UsageError("usage", `${JSON.stringify(port)} is not a port; ${forms}`);
  }
  return new SerialTransport(port, line);
}
