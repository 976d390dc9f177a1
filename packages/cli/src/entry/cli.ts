// The command line.
import { main } from "../main.js";

await main();
