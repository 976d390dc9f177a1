// The text format of the International Service for the Geoid, versions 1 and 2.
import type { Reader, Writer } from "../../../format.js";
import { encodeLines } from "../../../text/lines.js";
import { openIsg } from "./read.js";
import { isgLines } from "./write.js";

export const isg: Reader & Writer = {
  recognises: ({ text }) => /^[ \t"]*begin_of_head/im.test(text),
  open: openIsg,
  write: (set, file) => encodeLines(isgLines(set, file)),
};
