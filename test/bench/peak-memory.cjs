// Loaded into a program with --require, to tell its peak of resident memory, in kilobytes, on descriptor 3.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
