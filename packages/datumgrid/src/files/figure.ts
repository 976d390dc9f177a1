// What `plotGrid` loads when it is first called.
export { drawFigure, PAGE_WIDTH } from "@datumgrid/viewer";
