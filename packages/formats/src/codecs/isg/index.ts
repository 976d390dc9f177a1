// The text format of the International Service for the Geoid, versions 1 and 2.
import type { Format } from "../../format.js";
import { encodeLines } from "../../text/lines.js";
import { openIsg } from "./read.js";
import { isgLines, TITLE } from "./write.js";

export const isg: Format = {
  name: "isg",
  title: TITLE,
  extensions: [".isg"],
  kinds: ["vertical"],
  recognises: ({ text }) => /^[ \t"]*begin_of_head/im.test(text),
  open: openIsg,
  write: (set, file) => encodeLines(isgLines(set, file)),
};
