/** `meterc/node`: serial ports, and serial bridges over TCP. */

import { Bus } from "./bus/bus.ts";
import type { Transport } from "./bus/transport.ts";
import type { BusOptions } from "./bus/wire.ts";
import { UsageError } from "./errors.ts";
import type { Line } from "./spec.ts";
import { SerialTransport } from "./transports/serial.ts";
import { TcpTransport } from "./transports/tcp.ts";

export { listPorts, type PortInfo } from "./transports/serial.ts";

/** The transport that `openBus` would use, not yet open: to wrap it, or to play the meter's end of a line. */
export function transportFor(port: string, line: Line): Transport {
  if (/^tcp:/i.test(port)) return new TcpTransport(port);
  if (/^[\w.-]+:\d+$/.test(port)) throw new UsageError("usage", `"${port}" is not a port; did you mean tcp://${port}?`);
  if (typeof port !== "string" || !port.trim() || port.includes("\0") || /^[a-z][a-z\d+.-]+:/i.test(port)) {
    const forms = "give a serial path such as /dev/ttyUSB0 or COM3, or tcp://host:port";
    throw new UsageError("usage", `${JSON.stringify(port)} is not a port; ${forms}`);
  }
  return new SerialTransport(port, line);
}

/**
 * Opens a serial port (`/dev/ttyUSB0`, `COM3`) or a serial bridge (`tcp://host:4001`). `line` is usually a driver's own.
 * A bridge keeps its own line settings, so there `line` must match them.
 */
export async function openBus(port: string, line: Line, options?: BusOptions): Promise<Bus> {
  return Bus.open(transportFor(port, line), line, options);
}
