import { DatumgridError } from "@datumgrid/messages";
import { IS_WINDOWS } from "./platform.js";

/** "replace" means renaming a new file onto an existing, writable file. */
type Verb = "read" | "write" | "replace";

const IN_USE = "another program has the file open; close it there, and try again";

const CAUSES: Record<string, string> = {
  EBUSY: IN_USE,
  ENOENT: "there is no such file or folder; check the path",
  ENOTDIR: "a part of the path is not a folder; check the path",
  EISDIR: "the path is a folder; name a file",
  EACCES: "permission is denied; check the permissions or choose another place",
  EPERM: "permission is denied; check the permissions or choose another place",
  EROFS: "the disk is read-only; choose another place",
  ENOSPC: "the disk is full; free some space or choose another place",
  EDQUOT: "the disk quota is used up; free some space or choose another place",
  EFBIG: "the file is larger than the file system allows; choose another place",
  ENAMETOOLONG: "the name is too long; choose a shorter one",
};

/** Turns an operating system error into one line. Anything else passes unchanged. */
function ioError(error: unknown, path: string, verb: Verb): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof DatumgridError || !code || !syscall) return error;
  // Windows denies the permission to replace a file that is open.
  const isInUse = IS_WINDOWS && verb === "replace" && (code === "EPERM" || code === "EACCES");
  const cause = isInUse ? IN_USE : (CAUSES[code] ?? `${message}; check the file and the disk`);
  return new DatumgridError("io", `${path}: cannot ${verb}: ${cause}`);
}

/** Runs a file system call, and names `path` in any error. */
export function attempt<T>(path: string, verb: Verb, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw ioError(error, path, verb);
  }
}
