import { DatumgridError } from "@datumgrid/messages";

const CAUSES: Record<string, string> = {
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
function ioError(error: unknown, path: string, verb: "read" | "write"): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof DatumgridError || !code || !syscall) return error;
  return new DatumgridError(
    "io",
    `${path}: cannot ${verb}: ${CAUSES[code] ?? `${message}; check the file and the disk`}`,
  );
}

/** Runs a call to the system on behalf of one file. */
export function attempt<T>(path: string, verb: "read" | "write", call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw ioError(error, path, verb);
  }
}
