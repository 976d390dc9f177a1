// A shared chunk like common.ts, for the commands that do more than read and write grids: the planner, the steps and the point files.
import "./common.js";
import "../commands/point-options.js";
import "../commands/run-points.js";
import "../commands/system-options.js";

export { explainPlan } from "@datumgrid/inspect";
export { pipelineJob, samplePositions, systemJob } from "@datumgrid/points";
