import { printable } from "./escape.ts";
import {
  type CaseResult,
  evidenceOf,
  groupResults,
  type Report,
  reportPassed,
  runProblem,
  totalsOf,
} from "./results.ts";

const HEADINGS = ["passed", "failed", "unsupported", "assumed: agree", "differ"];
const MOST_FAILURES_IN_FULL = 20;
const LONGEST_LINE = 240;

function countsOf(results: readonly CaseResult[]): string {
  const { passed, failed, unsupported, assumedAgree, assumedDiffer } = totalsOf(results);
  const counts = [passed, failed, unsupported, assumedAgree, assumedDiffer];
  return counts.map((count, i) => String(count || ".").padStart(HEADINGS[i].length)).join("  ");
}

function table(results: readonly CaseResult[]): string[] {
  const rows = groupResults(results, "device").flatMap(([device, ofDevice]) => {
    const wasTried = ofDevice.some(({ status }) => status !== "unsupported" && status !== "not-run");
    const sections = wasTried ? groupResults(ofDevice, "section") : [];
    return [
      [device, countsOf(ofDevice)],
      ...sections.map(([name, cases]) => [`  ${printable(name)}`, countsOf(cases)]),
    ];
  });
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  return [["", HEADINGS.join("  ")], ...rows].map(([name, counts]) => `${name.padEnd(width)}  ${counts}`);
}

function failures(results: readonly CaseResult[]): string[][] {
  const failed = results.filter(({ status }) => status === "failed");
  const title = ({ device, id, section, sureness }: CaseResult) => `FAILED ${device} ${id} (${section}, ${sureness})`;
  const inFull = failed
    .slice(0, MOST_FAILURES_IN_FULL)
    .map((result) => [title(result), ...[result.problem, ...evidenceOf(result)].map((line) => `  ${line}`)]);
  const rest = failed.slice(MOST_FAILURES_IN_FULL).map(({ device, id, problem }) => `  ${device} ${id}: ${problem}`);
  return [...inFull, headed("More failures (--format json has their bytes):", rest)];
}

function headed(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines] : [];
}

function summary(report: Report): string {
  const totals = totalsOf(report.results);
  const notRun = totals.notRun > 0 ? `, ${totals.notRun} not run` : "";
  const counts = `${totals.passed} passed, ${totals.failed} failed, ${totals.unsupported} unsupported${notRun}`;
  const assumed = `assumed: ${totals.assumedAgree} agree, ${totals.assumedDiffer} differ`;
  return `${reportPassed(report) ? "PASS" : "FAIL"}: ${counts}; ${assumed}`;
}

/** The report for a terminal. */
export function formatTable(report: Report): string {
  const { results, stopped } = report;
  const differing = results.filter(({ status }) => status === "differs");
  const wasteful = results.filter(({ wastedBytes = 0 }) => wastedBytes > 0);
  const stderr = (stopped?.stderr ?? "").split(/\r?\n/).filter((line) => line.trim() !== "");
  const problem = runProblem(report);
  const shorten = (line: string) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}...` : line);
  const findings = [
    ...failures(results),
    headed(
      "Assumed cases that differ (these fail nothing):",
      differing.map(({ device, id, problem }) => `  ${device} ${id}: ${problem}`),
    ),
    headed(
      "Wasted bytes (these fail nothing):",
      wasteful.map(({ device, id, bytes, wastedBytes }) => `  ${device} ${id}: ${wastedBytes} of ${bytes}`),
    ),
  ].map((lines) => lines.map(shorten));
  const ending = headed(
    "Its standard error ended with:",
    stderr.map((line) => `  ${line}`),
  );
  const paragraphs = [table(results), ...findings, problem ? [problem, ...ending] : [], [summary(report)]];
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.map(printable).join("\n"));
  return `${texts.join("\n\n")}\n`;
}
