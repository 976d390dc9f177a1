// The script of the page that `view` writes.
import { start } from "../page/app.js";

start();
