/** Carries out planned writes in a safe order, reads them back, and follows the meter where they move it. */

import { RefusedError, UsageError, VerifyError } from "../errors.ts";
import { cellsOf, isAddress } from "../memory/extent.ts";
import { nameOf } from "../meter/explain.ts";
import type { Link } from "../meter/link.ts";
import { isPassing } from "../meter/operation.ts";
import { toHex } from "../notation.ts";
import type { Scope } from "../spec.ts";
import { controlsOf, type Effect, effectOf } from "./follow.ts";
import { type Change, isScaler, plan, type Step, type WriteOptions } from "./plan.ts";
import { Session } from "./session.ts";
import { type Content, isReadable, operationOf, resets, sameContent, slotOf } from "./slot.ts";

export interface WriteResult {
  /** The settings that were written. One that had its value already is not. */
  readonly written: readonly string[];
  /** What is left to do, such as to reconnect at another baud rate. */
  readonly notices: readonly string[];
}

/** A result in the making, which shows what was done even if the rest fails. */
export interface Progress {
  readonly written: string[];
  readonly notices: string[];
  /** Called after each write, before it is read back. */
  onSent?(name: string): void;
}

const show = (content: Content): string =>
  content instanceof Uint8Array ? `bytes ${toHex(content)}` : JSON.stringify(content);

async function send(session: Session, steps: readonly Step[], onSent: (step: Step) => void): Promise<void> {
  const { spec, memory } = session;
  const finish = async (sent: readonly Step[]): Promise<void> => {
    sent.forEach(onSent);
    const settle = Math.max(0, ...sent.map(({ slot }) => (slot.copy === "active" && slot.setting.settle) || 0));
    if (settle) await session.link.bus.wire.wait(settle);
  };
  for (const [name, space] of Object.entries(spec.memory)) {
    const inside = steps.flatMap((step) => {
      const { place, setting } = step.slot;
      return isAddress(place) && place.space === name
        ? [{ step, offset: place.offset ?? 0, cells: cellsOf(space, place, setting) }]
        : [];
    });
    const partial = inside.filter(
      ({ step, cells }) => memory.bytes(space, cells).length > (step.target as Uint8Array).length,
    );
    await memory.load(
      space,
      partial.map(({ cells }) => cells),
    );
    const transfers = await memory.prepare(
      space,
      inside.map(({ cells }) => cells),
    );
    for (const { step, offset, cells } of inside) {
      const bytes = memory.bytes(space, cells);
      bytes.set(step.target as Uint8Array, offset);
      memory.put(space, cells, bytes);
    }
    const payloads = transfers.map((transfer) => memory.payload(space, transfer));
    for (const [i, transfer] of transfers.entries()) {
      await memory.write(space, transfer, payloads[i]);
      // A setting that takes several transfers is there with its last cell.
      await finish(inside.flatMap(({ step, cells }) => (transfer.cells.includes(cells[cells.length - 1]) ? step : [])));
    }
  }
  for (const step of steps) {
    const { place } = step.slot;
    if (isAddress(place) || !place.set) continue;
    await session.write(place.set, { value: step.target });
    await finish([step]);
  }
}

/** The steps whose slots now hold something else, with what that is. Those that cannot be read are among them. */
async function differing(session: Session, steps: readonly Step[]): Promise<Step[]> {
  const readable = steps.filter(({ slot }) => isReadable(session.spec, slot) && !session.link.isBroadcast);
  const contents = await session.contents(readable.map(({ slot }) => slot));
  return steps
    .map((step) => ({ ...step, current: contents[readable.indexOf(step)] }))
    .filter(({ current, target }) => !sameContent(current, target));
}

async function verify(session: Session, steps: readonly Step[]): Promise<void> {
  const wrong = (await differing(session, steps)).find(({ current }) => current !== undefined);
  if (wrong?.current === undefined) return;
  const { slot, target, current } = wrong;
  const message = `${nameOf(session.link)} did not take ${slot.name}: wrote ${show(target)}, read back ${show(current)}`;
  throw new VerifyError("verify", message);
}

/** Whether the meter acts on a step at once, and not at its next reset. */
const isImmediate = ({ spec }: Session, { slot }: Step): boolean =>
  slot.copy === "active" || resets(operationOf(spec, slot, "write"));

const cuts = (step: Step, { line, streams }: Effect): boolean =>
  line.length > 0 || (streams && step.slot.copy === "active");

async function entriesToFollow(session: Session, steps: readonly Step[], effects: readonly Effect[]): Promise<Scope> {
  const entries: Scope = Object.assign({}, ...effects.map(({ follow }) => follow));
  const [path] = controlsOf(session.spec).find(([, control]) => control === "address") ?? [];
  if (!path || !effects.some(({ addressed }) => addressed)) return entries;
  const [address] = await session.values([path], steps[0].slot.copy === "stored");
  return { address: address as number, ...entries };
}

/** Writes steps that belong together, all to one copy. */
async function applyGroup(session: Session, group: readonly Step[], progress: Progress): Promise<void> {
  const { spec, link } = session;
  const steps = await differing(session, group);
  if (!steps.length) return;
  const { copy } = steps[0].slot;
  const effects = steps.map((step) => effectOf(spec, step, link.scope));
  const entries = await entriesToFollow(session, steps, effects);
  const moves = Object.keys(entries).length > 0;
  const isCut = steps.some((step, i) => isImmediate(session, step) && cuts(step, effects[i]));
  const onSent = ({ slot }: Step): void => {
    if (!progress.written.includes(slot.name)) progress.written.push(slot.name);
    progress.onSent?.(slot.name);
  };

  let undo = copy === "stored" ? link.follow(copy, entries) : undefined;
  session.isCut = isCut;
  try {
    await send(session, steps, onSent);
  } catch (error) {
    // The acknowledgement of a new framing may itself come in that framing. Reading back settles it.
    if (!((moves || isCut) && isPassing(error))) {
      if (error instanceof RefusedError) undo?.();
      session.isCut = false;
      throw error;
    }
    steps.forEach(onSent);
  } finally {
    session.forget(copy === "stored");
  }
  if (copy === "active") undo = link.follow(copy, entries);
  link.doubt();

  const line = effects.flatMap((effect) => effect.line).join(", ");
  if (line)
    progress.notices.push(`${isCut ? "not read back:" : "after the meter's next reset,"} reconnect with ${line}`);
  else if (isCut) progress.notices.push("not read back: the meter is now in continuous mode");
  if (isCut) return;
  try {
    await verify(session, steps);
    if ("address" in entries && isImmediate(session, steps[0]))
      progress.notices.push(`the meter now answers as ${nameOf(link)}`);
  } catch (error) {
    if (!moves || copy === "stored" || !(isPassing(error) || error instanceof RefusedError)) throw error;
    undo?.();
    await verify(session, steps);
    progress.notices.push(`the meter holds the new ${steps[0].slot.name}, but still answers as before`);
  }
}

/** Decimal points go first, since others are written in their terms; then the rest; then what moves or cuts the link. */
function groupsOf(session: Session, steps: readonly Step[]): Step[][] {
  const [scalers, plain, moving, cutting]: Step[][] = [[], [], [], []];
  for (const step of steps) {
    const effect = effectOf(session.spec, step, session.link.scope);
    if (cuts(step, effect)) cutting.push(step);
    else if (isScaler(session.spec, step.slot.name)) scalers.push(step);
    else (effect.addressed || Object.keys(effect.follow).length ? moving : plain).push(step);
  }
  const final = cutting.filter((step) => isImmediate(session, step));
  if (new Set(final.map(({ slot }) => JSON.stringify({ ...slot.place, offset: 0 }))).size > 1) {
    const names = final.map(({ slot }) => slot.name).join(" and ");
    throw new UsageError("usage", `${names} each end the link with the meter, so set them one at a time`);
  }
  return [scalers, plain, ...moving.map((step) => [step]), cutting];
}

/** Writes `steps` to the active copy, along with whatever a reset has dropped from it. */
async function applyActive(session: Session, steps: readonly Step[], progress: Progress): Promise<void> {
  const dropped = [...session.unsaved].flatMap(([name, target]) => {
    const slot = slotOf(session.spec, name, "active");
    return slot && !steps.some((step) => step.slot.name === name) ? [{ slot, target, current: target }] : [];
  });
  session.unsaved.clear();
  if (session.isCut) {
    if (dropped.length)
      progress.notices.push(`the reset dropped the unstored ${dropped.map(({ slot }) => slot.name).join(", ")}`);
    return;
  }
  const written: string[] = [];
  try {
    for (const group of groupsOf(session, await differing(session, [...dropped, ...steps])))
      await applyGroup(session, group, { ...progress, written });
  } finally {
    const isAsked = (name: string): boolean => steps.some(({ slot }) => slot.name === name);
    progress.written.push(...written.filter((name) => isAsked(name) && !progress.written.includes(name)));
  }
}

/** Makes `changes`. An abort stops it only before the first write. */
export async function writeSettings(
  session: Session,
  changes: readonly Change[],
  options: WriteOptions,
): Promise<WriteResult> {
  return writeSteps(session, await plan(session, changes, options), false, { written: [], notices: [] });
}

/** Writes those of `steps` that differ. An abort stops it before the first write or, if it is `interruptible`, between two. */
export async function writeSteps(
  session: Session,
  steps: readonly Step[],
  interruptible: boolean,
  progress: Progress,
): Promise<WriteResult> {
  const [stored, active] = (["stored", "active"] as const).map((copy) =>
    steps.filter(({ slot }) => slot.copy === copy),
  );
  const groups = groupsOf(session, stored);
  if (!stored.length) groupsOf(session, active);
  session.signal?.throwIfAborted();
  if (!interruptible) session.signal = undefined;

  for (const group of groups) await applyGroup(session, group, progress);
  const waiting = stored.filter(
    (step) =>
      progress.written.includes(step.slot.name) &&
      !isImmediate(session, step) &&
      !active.some(({ slot }) => slot.name === step.slot.name),
  );
  if (waiting.length) {
    progress.notices.push(
      `stored, and may take effect only at the meter's next reset: ${waiting.map(({ slot }) => slot.name).join(", ")}`,
    );
  }
  await applyActive(session, active, progress);
  return progress;
}

/** Runs `work` with the bus to itself, and then puts back whatever its resets dropped from the active settings. */
export function transact<T>(
  link: Link,
  signal: AbortSignal | undefined,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  return link.bus.turn(async () => {
    const session = new Session(link, signal);
    const putBack = async (): Promise<void> => {
      session.signal = undefined;
      if (session.unsaved.size) await applyActive(session, [], { written: [], notices: [] });
    };
    try {
      const result = await work(session);
      await putBack();
      return result;
    } catch (error) {
      if (isPassing(error)) link.doubt();
      // The first failure is the one to report.
      await putBack().catch(() => {});
      throw error;
    }
  }, signal);
}
