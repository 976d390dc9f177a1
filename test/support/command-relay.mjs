// A thread between a test and the process that runs its commands, so that the test can wait for them without `await`.
import { fork } from "node:child_process";
import { workerData } from "node:worker_threads";

const { port, answered, entry, inputPath } = workerData;
let [child, timer] = [];

function answer(result) {
  clearTimeout(timer);
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function start() {
  const options = { execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"] };
  return fork(new URL("command-process.mjs", import.meta.url), [entry, inputPath], options)
    .on("message", answer)
    .on("exit", (status) => {
      child = undefined;
      answer({ status: null, stdout: "", stderr: `the process ended with status ${status}` });
    });
}

port.on("message", (request) => {
  child ??= start();
  timer = setTimeout(() => child.kill("SIGKILL"), request.timeout);
  child.send(request);
});
