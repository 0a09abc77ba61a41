export { Bus } from "./bus/bus.ts";
export type { BusEvent, Counters } from "./bus/monitor.ts";
export type { Receiver, Transport } from "./bus/transport.ts";
export type { BusOptions } from "./bus/wire.ts";
export {
  type ErrorCode,
  FrameError,
  MeterError,
  PortError,
  RefusedError,
  TimeoutError,
  UsageError,
  ValueError,
  VerifyError,
} from "./errors.ts";
export type { Cursor } from "./frames/cursor.ts";
export type { Decoder } from "./frames/decoder.ts";
export type { RawMemory, ReadOptions } from "./memory/raw.ts";
export { type Alarm, waitForAlarm } from "./meter/alarm.ts";
export type { CommandOptions, Numeral } from "./meter/command.ts";
export type { MeterOptions, Tables } from "./meter/link.ts";
export { type AnyReading, type DecoderOptions, type Driver, Meter, StreamingMeter } from "./meter/meter.ts";
export type { ReadingStream, StreamOptions } from "./meter/stream.ts";
export type { FieldsSetting, ReadOnlySetting, Setting, WriteOnlySetting } from "./settings/handle.ts";
export type { WriteOptions } from "./settings/plan.ts";
export type { WriteResult } from "./settings/write.ts";
export type { Line, Scope, Spec, Unlisted } from "./spec.ts";
