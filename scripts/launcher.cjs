#!/usr/bin/env node
// Starts the command. Parsing its bundle takes longer than most of its work, so the bytecode that the build saved is
// handed to V8, which ignores it and parses after all if it was made by another version.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/command.cjs`;
const cache = `${__dirname}/command.cache`;
const source = `(function (require, importModule, __filename) {${readFileSync(filename, "latin1")}\n})`;
const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
if (process.env.DATUMGRID_BUILDING) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, (name, options) => import(name, options), filename);
