import { readdirSync } from "node:fs";
import { compile, loadDriver } from "meterc/compiler";
import { drivers } from "../catalogue.ts";

const files = ["devices/examples", "test/generator/protocols"].flatMap((folder) =>
  readdirSync(folder).map((file) => `${folder}/${file}`),
);
const examples = await Promise.all(files.map(async (file) => loadDriver((await compile(file)).driver)));

/** The id and class of every bundled driver and of every example and test descriptor. */
export const meters = [...drivers, ...examples].map((Driver) => [Driver.spec.id, Driver]);
