import type { Finding } from "@datumgrid/inspect";
import { counted } from "@datumgrid/messages";

export function findingLines({ file, findings }: { file: string; findings: readonly Finding[] }): string[] {
  const count = (severity: string) => counted(findings.filter((each) => each.severity === severity).length, severity);
  return [
    `${file}: ${count("error")}, ${count("warning")}`,
    ...findings.flatMap(({ code, severity, message, remedy }, i) => [
      `  ${severity.padEnd(7)}  ${code}: ${message}`,
      ...(findings[i + 1]?.remedy === remedy ? [] : [`           -> ${remedy}`]),
    ]),
  ];
}
