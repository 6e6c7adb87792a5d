import { refusal } from "@ledwire/core";
import * as Flag from "effect/cli/Flag";
import * as Option from "effect/Option";
import { DEVICES } from "../display/devices/index.ts";
import { checkSetting, type Setting, type Settings } from "../display/devices/settings.ts";
import { readNumber } from "../wire/read-command.ts";
import { unmark } from "./arguments.ts";

/** Flags as typed, by setting name; undefined where one was left out. */
export type Given = Readonly<Record<string, string | boolean | undefined>>;

type Described = Readonly<Record<string, Setting>>;

export const flagName = (setting: string): string => setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** What a setting takes, for people. */
export function acceptedBy(setting: Setting): string {
  if (setting.kind === "choice") return setting.choices.join("|");
  if (setting.kind === "integer" || setting.kind === "number") return `${setting.min}-${setting.max}`;
  return { switch: "", text: "TEXT", color: "COLOR", grid: "C or CxR", list: "N or 1,2,5-8", placements: "" }[
    setting.kind
  ];
}

export const textFlag = (name: string, metavar: string, description: string): Flag.Flag<string | undefined> =>
  Flag.String(name).pipe(
    Flag.withMetavar(metavar),
    Flag.withDescription(description),
    Flag.map(unmark),
    Flag.optional,
    Flag.map(Option.getOrUndefined),
  );

export const switchFlag = (name: string, description: string): Flag.Flag<boolean | undefined> =>
  Flag.Boolean(name).pipe(Flag.withDescription(description), Flag.optional, Flag.map(Option.getOrUndefined));

function flagOf(name: string, setting: Setting, description: string): Flag.Flag<string | boolean | undefined> {
  if (setting.kind === "switch") return switchFlag(flagName(name), description);
  const numeric = setting.kind === "choice" && typeof setting.choices[0] === "number";
  const metavar =
    { integer: "N", number: "N", list: "N,...", grid: "CxR" }[setting.kind as string] ?? (numeric ? "N" : "NAME");
  return textFlag(flagName(name), name === "to" ? "OUTPUT" : metavar, description);
}

/** A flag for each setting. `readFlags` gives their values. */
export function flagsOf(described: Described): Record<string, Flag.Flag<string | boolean | undefined>> {
  const flags = Object.entries(described).map(([name, setting]) => {
    const choices = setting.kind === "choice" ? `: ${setting.choices.join(", ")}` : "";
    return [name, flagOf(name, setting, setting.summary + choices)];
  });
  return Object.fromEntries(flags);
}

/** The displays that have this setting. */
export const ownersOf = (name: string): string[] =>
  DEVICES.filter(({ settings }) => name in settings).map((device) => device.name);

/** A flag for each setting of any display, but for those named. */
export function deviceFlags(...without: string[]): Record<string, Flag.Flag<string | boolean | undefined>> {
  const flags: Record<string, Flag.Flag<string | boolean | undefined>> = {};
  for (const [name, setting] of DEVICES.flatMap(({ settings }) => Object.entries(settings))) {
    if (name in flags || without.includes(name) || setting.kind === "placements") continue;
    const owners = ownersOf(name);
    const choices = owners.length === 1 && setting.kind === "choice" ? `: ${setting.choices.join(", ")}` : "";
    flags[name] = flagOf(name, setting, `${setting.summary}${choices} (${owners.join(", ")})`);
  }
  return flags;
}

export const displayFlag: Flag.Flag<string | undefined> = textFlag(
  "display",
  "FILE",
  "A display file: the device, its layout and its link",
);

function readList(name: string, text: string): number[] {
  return text.split(",").flatMap((item) => {
    const [first, last = first, extra] = item
      .trim()
      .split("-")
      .map((word) => readNumber(word) ?? Number.NaN);
    if (extra !== undefined || !(Math.abs(last - first) < 1000)) {
      throw refusal(
        "value",
        `use --${flagName(name)}`,
        `it is ${JSON.stringify(text)}, needs a number or a list, like 1,2,5-8`,
      );
    }
    return Array.from({ length: Math.abs(last - first) + 1 }, (_, i) => first + (last < first ? -i : i));
  });
}

function readFlag(name: string, setting: Setting, text: string): unknown {
  if (setting.kind === "list") return readList(name, text);
  if (setting.kind === "text" || setting.kind === "color") return text;
  const choice = setting.kind === "choice" ? setting.choices.find((each) => each === text.toLowerCase()) : undefined;
  return choice ?? readNumber(text) ?? text;
}

/** The checked values of the flags that were given and that `described` has. */
export function readFlags(described: Described, given: Given): Settings {
  const entries = Object.entries(described).flatMap(([name, setting]) => {
    const text = given[name];
    if (text === undefined) return [];
    const value = typeof text === "string" ? readFlag(name, setting, text) : text;
    checkSetting(`use --${flagName(name)}`, "it", setting, value);
    return [[name, value]];
  });
  return Object.fromEntries(entries);
}
