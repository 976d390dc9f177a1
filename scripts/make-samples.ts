import { fileURLToPath } from "node:url";
import { makeSamples } from "./samples.js";

await makeSamples(fileURLToPath(new URL("../samples", import.meta.url)));
