import { readdirSync } from "node:fs";
import { compile, loadDriver } from "meterc/compiler";
import { drivers } from "../catalogue.ts";

const examples = await Promise.all(
  readdirSync("devices/examples").map(async (file) => loadDriver((await compile(`devices/examples/${file}`)).driver)),
);

/** The id and class of every bundled driver and of every example descriptor. */
export const meters = [...drivers, ...examples].map((Driver) => [Driver.spec.id, Driver]);
