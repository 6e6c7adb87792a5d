/** A device's settings by name, as in a display file. */
export type Settings = Readonly<Record<string, unknown>>;

/** Describes one setting, so that flags, the display file's schema and the playground's controls come from one place. */
export type Setting = { readonly summary: string } & (
  | { readonly kind: "choice"; readonly choices: readonly (string | number)[]; readonly default?: string | number }
  | { readonly kind: "integer"; readonly min: number; readonly max: number; readonly default?: number }
  | { readonly kind: "switch" }
  /** A count, or "COLUMNSxROWS". */
  | { readonly kind: "grid"; readonly default: number }
  /** One number or a list; on the command line `1,2,5-8`. */
  | { readonly kind: "list"; readonly default: number }
  /** Each module's own position; in display files only. */
  | { readonly kind: "placements" }
);
