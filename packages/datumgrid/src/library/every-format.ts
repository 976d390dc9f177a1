// What the first call to read a grid loads.
export { readGrid, readGridInfo, readTriangulation } from "@datumgrid/formats";
