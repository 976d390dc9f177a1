// The script of the page that `view` writes.
import { start } from "../viewer/app.js";

start();
