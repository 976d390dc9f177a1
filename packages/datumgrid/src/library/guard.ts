// Arguments are checked where a program enters the library: a misspelt option would otherwise give a plausible wrong result.
import { DatumgridError } from "@datumgrid/messages";
import * as v from "valibot";

/** The name and the shape of each argument. */
type Arguments = () => Record<string, v.GenericSchema>;

/** If a value may take several forms, the issue with the longest path is the most informative. */
function deepest(issue: v.BaseIssue<unknown>, above: string[]): { issue: v.BaseIssue<unknown>; path: string[] } {
  const path = [...above, ...(issue.path ?? []).map(({ key }) => String(key))];
  return (
    (issue.issues ?? []).map((inner) => deepest(inner, path)).find((inner) => inner.path.length > path.length) ?? {
      issue,
      path,
    }
  );
}

function failure(name: string, argument: string, first: v.BaseIssue<unknown>): DatumgridError {
  const { issue, path } = deepest(first, [argument]);
  const place = `${name}: ${path.join(".")}`;
  if (issue.expected === "never")
    return new DatumgridError("invalid-option", `${place} is not known; ${issue.message}`);
  const cause = issue.input === undefined ? "is missing" : `cannot be ${issue.received}`;
  const expected =
    issue.type === "custom" || issue.type === "union"
      ? issue.message
      : issue.expected?.replace(/^".*"$/, (each) => (issue.input === undefined ? "it" : each));
  return new DatumgridError("invalid-option", `${place} ${cause}; give ${expected}`);
}

type AnyFunction = (...args: never[]) => unknown;

/**
 * Wraps a function so that its arguments are parsed by schemas. The schemas are built at the first call, and each use
 * of this is marked as pure, so that a bundler drops the functions that a program does not import.
 */
export function checked<F extends AnyFunction>(name: string, inner: F, signature: Arguments): F {
  let schemas: [string, v.GenericSchema][] | undefined;
  return ((...args: unknown[]) => {
    schemas ??= Object.entries(signature());
    const parsed = schemas.map(([argument, schema], i) => {
      const result = v.safeParse(schema, args[i], { abortEarly: true });
      if (result.success) return result.output;
      throw failure(name, argument, result.issues[0]);
    });
    return inner(...(parsed as never[]));
  }) as unknown as F;
}

/** Like `checked`, for an async function: an invalid argument rejects the promise. */
export function checkedAsync<F extends (...args: never[]) => Promise<unknown>>(
  name: string,
  inner: F,
  signature: Arguments,
): F {
  const call = checked(name, inner, signature);
  return (async (...args: never[]) => call(...args)) as F;
}

/** An object with every key of `T` and no other. The compiler fails if `T` gains one that is not listed. */
export function only<T>(entries: Record<keyof T, v.GenericSchema>) {
  return v.pipe(
    v.custom((value) => typeof value === "object" && value !== null && !Array.isArray(value), "an object"),
    v.strictObject(entries as v.ObjectEntries, `use ${Object.keys(entries).join(", ")}`) as v.GenericSchema,
  );
}

/** The same entries, each of which may be left out. */
export function optional<K extends string>(entries: Record<K, v.GenericSchema>): Record<K, v.GenericSchema> {
  const pairs = Object.entries<v.GenericSchema>(entries).map(([key, schema]) => [key, v.optional(schema)]);
  return Object.fromEntries(pairs);
}
