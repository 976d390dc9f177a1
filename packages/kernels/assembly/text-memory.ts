// Where the text kernel keeps what, in bytes. The arrays of a batch are laid out as in `points/src/scan/batch.ts`.

export const MOST_POINTS = 4096;
export const MOST_INPUT = 1 << 20;
/** Places among the spans of a point. */
export const SPAN_BYTES = 32;
export const LINE_END = 24;
export const MISSING_FIELDS = 28;
/** With its sign and its mark. */
const LONGEST_NUMBER = 21;
/** Whole words are read and written, so each area of text has room after it. */
const SPARE = 64;

export const ALIGNMENTS: usize = 0;
export const VECTORS: usize = ALIGNMENTS + 16 * 16 * 16;
export const POWERS: usize = VECTORS + 128;
export const REPLACEMENTS: usize = POWERS + 128;
export const DIGITS: usize = REPLACEMENTS + 64;
export const COORDS: usize = DIGITS + 4 * 10000;
export const SPANS: usize = COORDS + 24 * MOST_POINTS;
export const INPUT: usize = SPANS + SPAN_BYTES * MOST_POINTS;
export const OUTPUT: usize = INPUT + MOST_INPUT + SPARE;
const END: usize = OUTPUT + MOST_INPUT + 3 * LONGEST_NUMBER * MOST_POINTS + SPARE;

memory.grow(i32(END >> 16) + 1);
