import { expect, test } from "vitest";
import { pageOf } from "../../../generator/reference/page.ts";
import { search } from "../../../generator/reference/search.ts";
import { searchIndex } from "../../../generator/reference/search-index.ts";
import { model } from "./models.ts";

const models = ["dpm3", "laureate-dpm", "infinity-process"].map(model);
const entries = searchIndex(models, models.map(pageOf));

test.each([
  ["SP CNF", "setpointConfig"],
  ["sp.cnf", "setpointConfig"],
  ["0x86", "setpoint1"],
  ["86h", "setpoint1"],
  ["X02", "peak"],
  ["*1CA", "tare"],
  ["R1C", "busFormat"],
  ["serial2.lineFeed", "serial2.lineFeed"],
  ["reset peak", "resetPeak"],
  ["releases latched", "resetAlarms"],
  ["4C", "4C"],
  ["DPM-3", "dpm3"],
])("%s finds %s first", (query, name) => {
  expect(search(entries, query)[0]?.name).toBe(name);
});

test("an item that models have alike stands once, and the current model leads", () => {
  expect(search(entries, "0x86")).toMatchObject([{ models: ["dpm3", "laureate-dpm"] }]);
  expect(search(entries, "setpoint1", "infinity-process")[0].models).toEqual(["infinity-process"]);
});

test.each(["", "(", "0xFFFF", "zzzz"])("%j finds nothing", (query) => {
  expect(search(entries, query)).toEqual([]);
});
