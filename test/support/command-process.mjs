// Runs the built command line again and again in one process, which spares each run the start of Node and of the tables.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [entry, inputPath] = process.argv.slice(2);
let runs = 0;

function capture(stream) {
  const pieces = [];
  stream.removeAllListeners("error");
  stream.write = (piece, done) => {
    pieces.push(Buffer.from(piece));
    if (typeof done === "function") done();
    return true;
  };
  return () => Buffer.concat(pieces).toString();
}

process.on("disconnect", () => process.exit());
process.on("message", async ({ args, cwd, env, input }) => {
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  // A file that is opened gets the lowest free number, which is now that of the standard input.
  writeFileSync(inputPath, input);
  closeSync(0);
  openSync(inputPath, "r");
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  process.argv = [process.execPath, entry, ...args];
  process.exitCode = 0;
  // Only the entry itself is evaluated again.
  await import(`${pathToFileURL(entry)}?${++runs}`);
  process.send({ status: process.exitCode, stdout: stdout(), stderr: stderr() });
});
