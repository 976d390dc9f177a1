import { withoutQueries } from "@datumgrid/messages";
import { reportFailure } from "../exit.js";
import { printJson, printLines } from "../terminal/print.js";

/** Reports on each file in turn, as text or as one JSON array. One bad file does not hide the others, and a file without a report is skipped. */
export async function reportOnEach<R>(
  files: readonly string[],
  { json }: { json?: boolean },
  reportOn: (file: string) => Promise<R | undefined>,
  linesOf: (report: R) => string[],
): Promise<void> {
  const reports: R[] = [];
  for (const file of files) {
    try {
      const report = await reportOn(file);
      if (!report) continue;
      if (!json) printLines([...(reports.length > 0 ? [""] : []), ...linesOf(report).map(withoutQueries)]);
      reports.push(report);
    } catch (error) {
      process.exitCode = reportFailure(error);
    }
  }
  if (json && reports.length > 0) printJson(reports);
}
