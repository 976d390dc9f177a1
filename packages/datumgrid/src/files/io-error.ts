import { DatumgridError } from "@datumgrid/messages";
import { IS_WINDOWS } from "./platform.js";

/** To replace is to rename a new file onto one that may be written. */
type Verb = "read" | "write" | "replace";

const HELD = "another program has the file open; close it there, and try again";

const CAUSES: Record<string, string> = {
  EBUSY: HELD,
  ENOENT: "there is no such file or folder; check the path",
  ENOTDIR: "a part of the path is not a folder; check the path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission is denied; check the permissions or choose another place",
  EPERM: "permission is denied; check the permissions or choose another place",
  EROFS: "the disk is read-only; choose another place",
  ENOSPC: "the disk is full; free some space or choose another place",
  EDQUOT: "the disk quota is used up; free some space or choose another place",
  EFBIG: "the file is larger than the system allows; choose another place",
  ENAMETOOLONG: "the name is too long; choose a shorter one",
};

/** Turns a failure of the system into one line. Anything else passes unchanged. */
function ioError(error: unknown, path: string, verb: Verb): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof DatumgridError || !code || !syscall) return error;
  // Windows denies the permission to replace a file that is open.
  const isHeld = IS_WINDOWS && verb === "replace" && (code === "EPERM" || code === "EACCES");
  const cause = isHeld ? HELD : (CAUSES[code] ?? `${message}; check the file and the disk`);
  return new DatumgridError("io", `${path}: cannot ${verb}: ${cause}`);
}

/** Runs a call to the system on behalf of one file. */
export function attempt<T>(path: string, verb: Verb, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw ioError(error, path, verb);
  }
}
