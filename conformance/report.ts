import { toAsciiJson } from "./escape.ts";
import { formatJunit } from "./report-junit.ts";
import { formatTable } from "./report-table.ts";
import { type Report, reportPassed, totalsOf } from "./results.ts";

export { type Report, reportPassed };

export type ReportFormat = "table" | "json" | "junit";

function formatJson(report: Report): string {
  const whole = { version: 1, passed: reportPassed(report), totals: totalsOf(report.results), ...report };
  return `${toAsciiJson(whole, 2)}\n`;
}

/** The report as text that ends in a line feed, with all that came from a driver or a vector file escaped. */
export function formatReport(report: Report, format: ReportFormat): string {
  return { table: formatTable, json: formatJson, junit: formatJunit }[format](report);
}
