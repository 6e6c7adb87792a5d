import { readdir, readFile } from "node:fs/promises";

/** The names in a directory that match, with numbers in order; none if it cannot be read. */
export async function namesIn(directory: string, pattern: RegExp): Promise<string[]> {
  const names = await readdir(directory).catch(() => []);
  return names.filter((name) => pattern.test(name)).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** A sysfs attribute, or "". A device chooses its own name, so control characters are taken out. */
export async function attribute(path: string): Promise<string> {
  const text = await readFile(path, "utf8").catch(() => "");
  return text.replace(/\p{Cc}+/gu, " ").trim();
}
