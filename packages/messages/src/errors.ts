import { printable, withoutQueries } from "./wording.js";

/** One line that is safe to show and to pass on. */
export const asMessage = (text: string) => printable(withoutQueries(text));

export type ErrorCode =
  /** The content is in no format that we read. */
  | "unknown-format"
  /** The file ends before its header says it does. */
  | "truncated"
  /** The file contradicts itself or its format. */
  | "malformed"
  /** The file uses a feature of its format that we do not read. */
  | "unsupported"
  /** A size passes one of the documented limits. */
  | "too-large"
  /** The file does not say something that an option must. */
  | "ambiguous"
  /** An option is not valid, or does not fit the grid. */
  | "invalid-option"
  /** The grid cannot be used or stored in the way asked without losing data. */
  | "incompatible"
  /** A published grid that a procedure needs was not found. */
  | "missing-data"
  /** A file cannot be read or written. */
  | "io";

/** Every failure of the library. The message is one line: file, place, cause and remedy. */
export class DatumgridError extends Error {
  override readonly name = "DatumgridError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(asMessage(message));
    this.code = code;
  }
}

export type WarningCode =
  | "assumed"
  | "unknown-crs"
  | "irregular-file"
  | "no-data"
  | "filled"
  | "split"
  | "renamed"
  | "rounded"
  | "dropped"
  | "inexact"
  | "large"
  | "suspect";

/** Something that the caller should know, though the work went on. */
export interface Warning {
  code: WarningCode;
  message: string;
}

/** The callbacks through which long-running work reports. The library itself never prints. */
export interface Listeners {
  /** What messages call the grid or the file. */
  name?: string;
  onWarning?: (warning: Warning) => void;
  /** Called with the share of the work done, 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Makes errors and warnings that name one file. */
export interface Reporter {
  error(code: ErrorCode, message: string): DatumgridError;
  warn(code: WarningCode, message: string): void;
  progress(fraction: number): void;
}

export function createReporter(name: string | undefined, listeners: Listeners = {}): Reporter {
  const prefix = name ? `${name}: ` : "";
  return {
    error: (code, message) => new DatumgridError(code, prefix + message),
    warn: (code, message) => listeners.onWarning?.({ code, message: asMessage(prefix + message) }),
    progress: (fraction) => listeners.onProgress?.(Math.min(fraction, 1)),
  };
}

/** Gives each assumption as a warning, the first time that it is made. */
export function warnEachOnce({ onWarning }: Listeners): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) onWarning?.({ code: "assumed", message: asMessage(message) });
    said.add(message);
  };
}
