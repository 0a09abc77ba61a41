import { getEventListeners } from "node:events";
import { LaureateDpm } from "meterc/devices/laureate-dpm";
import { expect, test, vi } from "vitest";
import { failsWith, gather, LAUREATES, shownBy, staged } from "../../faults/stage.ts";

const { line } = LaureateDpm;

test(
  "callers take turns in order, and an abort, queued or in flight, disturbs no other",
  staged(line, LAUREATES, async ({ bus, clock, requests }) => {
    const [one, two] = [1, 2].map((address) => new LaureateDpm(bus, { address }));
    await Promise.all([one.read(), two.read()]);
    requests.length = 0;
    const controller = new AbortController();
    const { signal } = controller;
    const calls = [one.read({ signal }), two.read(), one.read("peak", { signal }), one.read()];
    clock.at(clock.now + 3, () => controller.abort("stop"));
    const results = await Promise.all(calls.map((call) => shownBy(call).catch((reason) => reason)));
    expect(results).toEqual(["stop", 2.22, "stop", 1.11]);
    expect(requests).toEqual(["*1B1\r", "*2B1\r", "*1B1\r"]);
  }),
);

test(
  "many calls may share a signal without Node warning of a leak",
  staged(line, LAUREATES, async ({ bus }) => {
    const [meter, { signal }] = [new LaureateDpm(bus), new AbortController()];
    const calls = Array.from({ length: 50 }, () => meter.read({ signal }));
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    await Promise.all(calls);
  }),
);

test(
  "closing in a long turn fails it and those behind it at once, and ends the streams",
  staged(line, LAUREATES, async ({ bus, clock, requests }) => {
    const meter = new LaureateDpm(bus, { address: 9, timeout: 60_000 });
    const calls = [meter.get(), meter.read(), meter.resetPeak()].map((call) => failsWith(call, "closed"));
    const { ended } = gather(meter.stream());
    await clock.sleep(100);
    const closedAt = clock.now;
    await Promise.all([bus.close(), bus.close(), ended, ...calls]);
    await failsWith(meter.read(), "closed");
    expect([clock.now, requests.length]).toEqual([closedAt, 1]);
  }),
);

test("what onEvent throws is shown, and spoils no exchange", async () => {
  const shown = vi.spyOn(console, "error").mockImplementation(() => {});
  const mistake = new Error("mistake");
  const onEvent = () => {
    throw mistake;
  };
  const body = async ({ bus, line, clock }) => {
    line.unplug();
    line.isPlugged = true;
    await clock.sleep(200);
    expect(await shownBy(new LaureateDpm(bus, { retries: 0 }).read())).toBe(1.11);
  };
  await staged(line, LAUREATES, body, { onEvent })();
  expect(shown).toHaveBeenCalledWith(mistake);
  shown.mockRestore();
});
