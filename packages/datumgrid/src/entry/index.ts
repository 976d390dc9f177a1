// The package `datumgrid`. Everything here is kept for good, and runs in a browser.
// Values come only by `export *`, so that a bundler can include only the modules that are used.
export type {
  Axes,
  Bounds,
  Crs,
  Ellipsoid,
  FindOptions,
  FoundGrid,
  HelmertParameters,
  RotationConvention,
} from "@datumgrid/crs";
export type {
  Band,
  BandHeader,
  BandStatistics,
  ByteSource,
  CoordinateOrder,
  FillMode,
  FormatInfo,
  FormatName,
  Grid,
  GridInfo,
  GridInput,
  GridKind,
  GridSet,
  InterpolationMethod,
  MeshCodeOptions,
  Metadata,
  ReadOptions,
  Steps,
  Triangulation,
  Values,
  WriteOptions,
} from "@datumgrid/formats";
export type {
  Accuracy,
  BesOptions,
  Classifier,
  ClipOptions,
  ComposeOptions,
  ControlPoint,
  DataSource,
  FitOptions,
  Fitted,
  Generated,
  GeneratedFile,
  GeneratedJhd,
  GeneratedUsage,
  GenerateOptions,
  HelmertOptions,
  JhdOptions,
  Merged,
  MergeOptions,
  NtfOptions,
  PointResidual,
  RdOptions,
  RegionError,
  ResampleOptions,
  System,
  SystemInfo,
  SystemOptions,
} from "@datumgrid/generators";
export type {
  Coverage,
  CoverageOptions,
  Difference,
  DiffOptions,
  Finding,
  FindingCode,
  ProjOptions,
  ProjUsage,
  Severity,
} from "@datumgrid/inspect";
export type { BatchOptions, InterpolationOptions, Sampler, Transformer } from "@datumgrid/interp";
export type { ErrorCode, Listeners, Shell, Warning, WarningCode } from "@datumgrid/messages";
export type { PipelineOptions, TransformerOptions } from "@datumgrid/pipeline";
export type { ControlTableOptions, TableOptions, TransformedTable } from "@datumgrid/points";
export * from "../library/applying.js";
export * from "../library/deriving.js";
export * from "../library/error.js";
export * from "../library/finding.js";
export * from "../library/generators.js";
export * from "../library/inspecting.js";
export * from "../library/model.js";
export * from "../library/pipeline.js";
export * from "../library/reading.js";
export * from "../library/tables.js";
export * from "../library/writing.js";
