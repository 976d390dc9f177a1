// The kernel for point files.

export { printLines, setReplacement } from "./print";
export { scanLines, setFieldCounts, setLayout, stoppedAt } from "./scan";
export { COORDS, INPUT, MOST_INPUT, OUTPUT, SPANS } from "./text-memory";
