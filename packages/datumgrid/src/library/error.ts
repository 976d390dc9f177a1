export { DatumgridError } from "@datumgrid/messages";
