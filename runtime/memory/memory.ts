import { UsageError } from "../errors.ts";
import { joinBytes } from "../notation.ts";
import type { Block, Operation, Range, Space, Values, Write } from "../spec.ts";
import { Cells } from "./cells.ts";
import { cellSize, placeOf, planTransfers, type Transfer } from "./extent.ts";

/** Carries out one read or write for the memory. */
export interface Access {
  /** `take` gets the reply at once, before the meter is seen through any reset. */
  read<T>(operation: Operation, fields: Values, size: Range, take: (reply: Values) => T): Promise<T>;
  write(operation: Write, fields: Values): Promise<void>;
}

export const writerOf = (space: Space, { cells, block }: Transfer): Write | undefined =>
  block ? block.write : (cells.length === 1 && space.writeOne) || space.write;

/** The cells of a meter's memory as one turn on the bus has seen them. They are never kept longer, so never stale. */
export class Memory extends Cells {
  readonly #access: Access;
  readonly #leads = new Map<Block, Uint8Array>();

  constructor(access: Access) {
    super();
    this.#access = access;
  }

  /** One read, whole: with the lead of a block. */
  async read(space: Space, { cells, block }: Transfer): Promise<Uint8Array> {
    const operation = block ? block.read : space.read;
    if (!operation) throw new UsageError("usage", "that memory cannot be read");
    const length = cells.reduce((sum, cell) => sum + (cellSize(space, cell) ?? Number.NaN), 0);
    const [least, most] = block?.lead ?? [0, 0];
    const size: Range = length ? [length + least, length + most] : [1, 256];
    return this.#access.read(operation, placeOf({ cells, block }), size, ({ data }) => {
      const bytes = data as Uint8Array;
      const lead = length ? bytes.length - length : 0;
      if (block) this.#leads.set(block, bytes.slice(0, lead));
      this.put(space, cells, bytes.subarray(lead));
      return bytes;
    });
  }

  async write(space: Space, transfer: Transfer, data: Uint8Array): Promise<void> {
    const operation = writerOf(space, transfer);
    if (!operation) throw new UsageError("usage", "that memory cannot be written");
    await this.#access.write(operation, { ...placeOf(transfer), data });
  }

  /** Reads those of `extents` that are not yet known, starting with the transfer that holds the first. */
  async load(space: Space, extents: readonly (readonly number[])[]): Promise<void> {
    const missing = extents.filter((cells) => this.lacks(space, cells));
    const leads = ({ cells }: Transfer): number => Number(cells.includes(missing[0][0]));
    const transfers = planTransfers(space, "read", missing).sort((a, b) => leads(b) - leads(a));
    for (const transfer of transfers) await this.read(space, transfer);
  }

  /** The writes that would store `extents`. A block is read first, since it carries their neighbours too. */
  async prepare(space: Space, extents: readonly (readonly number[])[]): Promise<Transfer[]> {
    const transfers = planTransfers(space, "write", extents);
    for (const { cells, block } of transfers) {
      if (block && (!this.#leads.has(block) || this.lacks(space, cells))) await this.read(space, { cells, block });
    }
    return transfers;
  }

  /** What a transfer of the cells as they now stand would carry. */
  payload(space: Space, { cells, block }: Transfer): Uint8Array {
    return joinBytes([(block && this.#leads.get(block)) ?? new Uint8Array(0), this.bytes(space, cells)]);
  }
}
