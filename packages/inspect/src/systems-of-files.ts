// What a summary loads only for a projected grid.
export { systemOfFile } from "@datumgrid/crs";
