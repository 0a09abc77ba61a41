export interface Sleep {
  /** Resolves when the time is up, on the signal, or on `wake`. */
  readonly over: Promise<void>;
  wake(): void;
}

export function sleep(time: number, signal?: AbortSignal): Sleep {
  let wake = (): void => {};
  const over = new Promise<void>((resolve) => {
    wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, signal?.aborted ? 0 : Math.ceil(time));
    signal?.addEventListener("abort", wake);
  });
  return { over, wake };
}
