import { type Font, GLYPH_FIELDS } from "@ledwire/core";
import { assemble } from "./assemble.ts";
import { decodeUtf8, type GlyphMap, toUnicode } from "./charset.ts";
import type { GlyphStore } from "./glyph-store.ts";
import type { ReadFontOptions } from "./options.ts";

/** What BDF and its compiled form, PCF, both hold. */
export interface X11Font {
  readonly store: GlyphStore;
  /** By the font's own codes. */
  readonly glyphs: GlyphMap;
  readonly properties: ReadonlyMap<string, string>;
  readonly ascent: number | undefined;
  readonly descent: number | undefined;
  readonly defaultCode: number | undefined;
}

/** The properties that are read. */
export const X11_PROPERTY: RegExp = /^(?:FONT|FAMILY_NAME|CHARSET_REGISTRY|CHARSET_ENCODING)$/;

/** A full X11 font name has 14 fields, each after a hyphen; the last two are the character set. */
function charsetOf(properties: ReadonlyMap<string, string>): string {
  const fields = properties.get("FONT")?.split("-") ?? [];
  const registry = properties.get("CHARSET_REGISTRY");
  const parts = registry
    ? [registry, properties.get("CHARSET_ENCODING")]
    : fields.length === 15
      ? fields.slice(13)
      : [];
  return parts.filter(Boolean).join("-").toUpperCase();
}

function nameOf(properties: ReadonlyMap<string, string>): string {
  const name = properties.get("FAMILY_NAME") || properties.get("FONT") || "";
  return (decodeUtf8(name) ?? name).replace(/\p{C}/gu, "");
}

/** How far the glyphs' boxes reach above and below the baseline. */
function measureBoxes({ metrics }: GlyphStore): { ascent: number; descent: number } {
  let ascent = 0;
  let descent = 0;
  for (let at = 0; at < metrics.length; at += GLYPH_FIELDS) {
    ascent = Math.max(ascent, -metrics[at + 2]);
    descent = Math.max(descent, metrics[at + 2] + metrics[at + 4]);
  }
  return { ascent: ascent || (descent ? 0 : 1), descent };
}

/** Makes the font, with the line that the file declares or else the one that its glyphs fill. */
export function assembleX11(font: X11Font, options: ReadFontOptions): Font {
  const { store, glyphs, properties, ascent, descent, defaultCode } = font;
  const declared = ascent !== undefined && descent !== undefined && ascent + descent > 0;
  return assemble(store, toUnicode(store.source, glyphs, charsetOf(properties), options), {
    ...(declared ? { ascent, descent } : measureBoxes(store)),
    name: nameOf(properties) || options.name,
    defaultGlyph: defaultCode === undefined ? undefined : glyphs.get(defaultCode),
  });
}
