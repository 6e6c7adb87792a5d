export { LinkError, type LinkFailure } from "../link/link.ts";
export type { Configured, DisplayConfig, LinkSettings, ZoneConfig } from "./config.ts";
export type { Style } from "./content/options.ts";
export type { OpenOptions, ShowOptions } from "./display.ts";
export { readDisplayFile } from "./display-file.ts";
export { InputError } from "./input-error.ts";
export { type OpenDisplay, openDisplay } from "./promises.ts";
