// The command line.
import "./common.js";
import { main } from "../main.js";

await main();
