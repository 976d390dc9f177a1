// What `convert` loads only if it is to change the values.
export { invertGrid, resampleGrid } from "@datumgrid/generators";
