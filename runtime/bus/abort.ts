const waiting = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls `react` on an abort, until the returned function is called. Node warns of a signal with many listeners, so they share one. */
export function onAbort(signal: AbortSignal | undefined, react: () => void): () => void {
  if (!signal) return () => {};
  const reactions = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal)) {
    waiting.set(signal, reactions);
    signal.addEventListener("abort", () => {
      for (const reaction of reactions) reaction();
    });
  }
  reactions.add(react);
  return () => reactions.delete(react);
}
