import { checkChoice, checkInteger, refusal } from "@ledwire/core";

/** A device's settings by name, as in a display file. */
export type Settings = Readonly<Record<string, unknown>>;

/** Describes one setting, so that flags, the display file's schema and the playground's controls come from one place. */
export type Setting = { readonly summary: string } & (
  | { readonly kind: "choice"; readonly choices: readonly (string | number)[]; readonly default?: string | number }
  | { readonly kind: "integer"; readonly min: number; readonly max: number; readonly default?: number }
  | { readonly kind: "number"; readonly min: number; readonly max: number; readonly default?: number }
  | { readonly kind: "switch" }
  | { readonly kind: "text" }
  /** A name, "#rrggbb" or a code. */
  | { readonly kind: "color" }
  /** A count, or "COLUMNSxROWS". */
  | { readonly kind: "grid"; readonly default: number }
  /** One number or a list; on the command line `1,2,5-8`. */
  | { readonly kind: "list"; readonly default: number }
  /** Each module's own position; in display files only. */
  | { readonly kind: "placements" }
);

/** The name that is fewest edits away, for "did you mean". */
export function nearestName(name: string, names: readonly string[]): string {
  const distanceTo = (other: string): number => {
    let row = Array.from({ length: other.length + 1 }, (_, i) => i);
    for (const letter of name.slice(0, 64).toLowerCase()) {
      const next = [row[0] + 1];
      for (let i = 0; i < other.length; i++) {
        next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + (letter === other[i].toLowerCase() ? 0 : 1)));
      }
      row = next;
    }
    return row[other.length];
  };
  return names.reduce((best, other) => (distanceTo(other) < distanceTo(best) ? other : best));
}

/** A `grid` setting as columns and rows. */
export function readGrid(action: string, name: string, value: unknown): [number, number] {
  const match = /^(\d+)(?:x(\d+))?$/i.exec(String(value));
  if (!match)
    throw refusal("value", action, `${name} is ${JSON.stringify(value)}, needs a count or COLUMNSxROWS, like 8x2`);
  return [Number(match[1]), Number(match[2] ?? 1)];
}

/** Refuses a value that does not fit its description. Lists and placements are left to the packages, which know more. */
export function checkSetting(action: string, name: string, setting: Setting, value: unknown): void {
  if (setting.kind === "choice") checkChoice<unknown>(action, name, value, setting.choices);
  if (setting.kind === "switch") checkChoice<unknown>(action, name, value, [false, true]);
  if (setting.kind === "integer") checkInteger(action, name, value as number, setting.min, setting.max);
  if (setting.kind === "grid") readGrid(action, name, value);
  if (setting.kind === "text" && typeof value !== "string") {
    throw refusal("value", action, `${name} is ${JSON.stringify(value)}, needs text`);
  }
  if (setting.kind === "number" && !(typeof value === "number" && value >= setting.min && value <= setting.max)) {
    const shown = typeof value === "string" ? JSON.stringify(value) : value;
    throw refusal("value", action, `${name} is ${shown}, needs a number from ${setting.min} to ${setting.max}`);
  }
}

/** Refuses unknown names and bad values. `undefined` stands for a setting left out. */
export function checkSettings(action: string, described: Readonly<Record<string, Setting>>, settings: object): void {
  const names = Object.keys(described);
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined) continue;
    if (!names.includes(name)) {
      throw refusal("value", action, `there is no setting "${name}"; the nearest is "${nearestName(name, names)}"`);
    }
    checkSetting(action, name, described[name], value);
  }
}
