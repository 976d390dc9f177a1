#!/usr/bin/env node
// Starts the command line. For info and convert, parsing the program takes longer than most of the work, so they have a
// small one of their own, and V8 is handed the bytecode that the build saved. It ignores that of another version.
if (["info", "convert"].includes(process.argv[2])) {
  const { existsSync, readFileSync, writeFileSync } = require("node:fs");
  const { Script } = require("node:vm");

  const filename = `${__dirname}/quick.cjs`;
  const cache = `${__dirname}/quick.cache`;
  const source = `(function (require, importModule, __filename) {${readFileSync(filename, "latin1")}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  if (process.env.DATUMGRID_BUILDING) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  script.runInThisContext()(require, (name, options) => import(name, options), filename);
} else import("./cli.js");
