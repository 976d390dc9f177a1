// What is loaded only for a system that is more than the code of a datum.
export { loadEpsg, recordedCrs } from "@datumgrid/crs";
export { projectedCrs, projectionKeys } from "../codecs/geotiff/projection-keys.js";
