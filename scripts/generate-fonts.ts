// Turns the pictures in packages/font/glyphs into tables. Run it with `bun scripts/generate-fonts.ts`.
import { readFileSync, writeFileSync } from "node:fs";
import { codeOf } from "../packages/font/src/substitute.ts";
import { ACCENT_ROWS, TABLE_ZERO } from "../packages/font/src/unpack.ts";

/** Rows of `#` and `.`. */
type Picture = readonly string[];

interface Design {
  readonly name: string;
  readonly ascent: number;
  /** 0 for a proportional font. */
  readonly fixedWidth: number;
  readonly summary: string;
  /** Set on a font that is only the ASCII and fallback glyphs of the font with this name. */
  readonly asciiOf?: string;
}

const ROOT = new URL("../", import.meta.url);
const DESIGNS: readonly Design[] = [
  { name: "5x7", ascent: 7, fixedWidth: 5, summary: "Fixed 5x7: Latin, Greek, Cyrillic, currency, arrows and icons." },
  {
    name: "5x7-ascii",
    asciiOf: "5x7",
    ascent: 7,
    fixedWidth: 5,
    summary: "The printable ASCII of `FONT_5X7`, for the smallest bundles.",
  },
  { name: "8row", ascent: 7, fixedWidth: 0, summary: "Proportional, 8 rows, with the coverage of `FONT_5X7`." },
  { name: "3x5", ascent: 5, fixedWidth: 3, summary: "Fixed 3x5: ASCII, arrows and a few signs." },
  { name: "clock", ascent: 8, fixedWidth: 0, summary: "Bold 8-row digits and their signs; `12:34` fits 32x8." },
];
/** The blocks whose accented letters are put together from a body and an accent, unless drawn whole. */
const COMPOSED_RANGES = [
  [0xc0, 0x17f],
  [0x386, 0x3ce],
  [0x400, 0x45f],
];
const FALLBACK = 0xfffd;
const LONGEST_SKIP = 12;
const LINE_LENGTH = 112;

const unescapeLabel = (label: string): string =>
  label.replace(/U\+([0-9A-F]{4})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
const bitsOf = (row: string): number => Number.parseInt(row.replaceAll("#", "1").replaceAll(".", "0"), 2);
const rowsAsText = (rows: Picture, zero: number): string =>
  String.fromCharCode(...rows.map((row) => zero + bitsOf(row)));

/** Each label in a font's file with its picture. */
export function readLabelled(name: string): [string, Picture][] {
  const source = readFileSync(new URL(`packages/font/glyphs/${name}.txt`, ROOT), "utf8").replace(/^\/\/.*\n/gm, "");
  return source
    .trim()
    .split(/\n{2,}/)
    .flatMap((block) => {
      const [labels, ...rows] = block.split("\n").map((line) => line.trim().split(/ +/));
      return labels.map((label, column): [string, Picture] => {
        const picture = rows.map((row) => row[column]);
        const ragged = rows.some((row) => row.length !== labels.length || row[column].length !== picture[0].length);
        if (ragged || /[^#.]/.test(picture.join("")))
          throw new Error(`Cannot read ${name}: "${label}" is no rectangle`);
        return [unescapeLabel(label), picture];
      });
    });
}

/** Every glyph of a built-in font as a picture, by ascending code point. */
export function readPictures(name: string): Map<number, Picture> {
  const glyphs = new Map<number, Picture>();
  const bodies = new Map<string, Picture>();
  const accents = new Map<string, Picture>();
  for (const [label, picture] of readLabelled(name)) {
    if (/^\^./.test(label)) accents.set(label.slice(1) + picture[0].length, picture);
    else if (/^_./.test(label)) for (const letter of label.slice(1)) bodies.set(letter, picture);
    else {
      for (const character of label) {
        if (glyphs.has(codeOf(character))) throw new Error(`Cannot read ${name}: "${character}" is drawn twice`);
        glyphs.set(codeOf(character), picture);
      }
    }
  }
  for (const [first, last] of COMPOSED_RANGES) {
    for (let code = first; code <= last; code++) {
      const [base, mark, more] = String.fromCharCode(code).normalize("NFD");
      const body = bodies.get(base) ?? glyphs.get(codeOf(base))?.slice(ACCENT_ROWS);
      const accent = body && !more && accents.get(mark + body[0].length);
      if (accent && !glyphs.has(code)) glyphs.set(code, [...accent, ...body]);
    }
  }
  return new Map([...glyphs].sort(([a], [b]) => a - b));
}

/** The table that `unpackFont` reads; the format is described there. */
function pack(pictures: Map<number, Picture>, fixedWidth: number): string {
  const lastWith = new Map<string, Picture>();
  let table = "";
  let next = 0x20;
  for (const [code, picture] of pictures) {
    table += code - next > LONGEST_SKIP && code > 0xff ? String.fromCharCode(code) : " ".repeat(code - next);
    next = code + 1;
    const [base, accent] = String.fromCharCode(code).normalize("NFD");
    if (accent && picture.every((row, y) => row === lastWith.get(y < ACCENT_ROWS ? accent : base)?.[y])) table += "!";
    else {
      const values = [...(fixedWidth ? [] : [picture[0].length]), ...picture.map(bitsOf)];
      if (Math.max(...values) > 127) throw new Error(`Cannot pack U+${code.toString(16)}: it is over 7 pixels wide`);
      table += String.fromCharCode(...values.map((value) => TABLE_ZERO + value));
    }
    lastWith.set(base, picture).set(accent, picture);
  }
  return table;
}

/** A string as a sum of literals, one a line, in plain ASCII. */
function literalLines(text: string, indent: string, nextIndent: string): string {
  const lines = [""];
  for (const character of text) {
    const hex = codeOf(character).toString(16).padStart(4, "0");
    const written = character > "~" ? `\\u${hex}` : character.replace("\\", "\\\\");
    if (lines[lines.length - 1].length + written.length > LINE_LENGTH) lines.push("");
    lines[lines.length - 1] += written;
  }
  return indent + lines.map((line) => `"${line}"`).join(` +\n${nextIndent}`);
}

const banner = (name: string): string =>
  `// Generated by scripts/generate-fonts.ts from packages/font/glyphs/${name}.txt; edit that file.`;

function fontModule({ name, ascent, fixedWidth, summary, asciiOf }: Design): string {
  const source = asciiOf ?? name;
  const pictures = new Map([...readPictures(source)].filter(([code]) => !asciiOf || code < 0x7f || code === FALLBACK));
  const [{ length: height }] = pictures.values();
  for (const [code, picture] of pictures) {
    if (picture.length !== height || picture[0].length !== (fixedWidth || picture[0].length)) {
      throw new Error(`Cannot pack ${name}: U+${code.toString(16)} is not the size of the other glyphs`);
    }
  }
  const [unpack, numbers, table] = asciiOf
    ? ["unpackAsciiFont", [height, fixedWidth], rowsAsText([...pictures.values()].flat(), TABLE_ZERO)]
    : ["unpackFont", [height, ascent, fixedWidth], pack(pictures, fixedWidth)];
  return `${banner(source)}
import type { Font } from "@ledwire/core";
import { ${unpack} } from "../unpack.ts";

/** ${summary} */
export const FONT_${name.toUpperCase().replace("-", "_")}: Font = /* @__PURE__ */ ${unpack}(
  "${name}",
  ${numbers.join(",\n  ")},
${literalLines(table, "  ", "    ")},
);
`;
}

function romModule(): string {
  const pictures = readPictures("5x7");
  const codes = [...Array.from({ length: 95 }, (_, i) => 0x20 + i), codeOf("←")];
  const rows = codes.flatMap((code) => pictures.get(code) as Picture);
  return `${banner("5x7")}

// Seven characters a glyph, each a row in its low five bits.
const ROWS =
${literalLines(rowsAsText(rows, 64), "  ", "  ")};

/**
 * Row 0 to 6 of a 5x7 glyph as five bits, bit 4 leftmost: the emulators' stand-in for fonts that makers do not
 * publish. Codes 0x20 to 0x7E are ASCII and 0x7F is a left arrow; other codes and rows are dark.
 */
export function romGlyphRow(code: number, row: number): number {
  return code >= 0x20 && code <= 0x7f && row >= 0 && row < 7 ? ROWS.charCodeAt((code - 0x20) * 7 + row) & 31 : 0;
}
`;
}

/** What each generated file should hold. */
export function generateFiles(): [URL, string][] {
  return [
    ...DESIGNS.map((design): [URL, string] => [
      new URL(`packages/font/src/fonts/${design.name}.ts`, ROOT),
      fontModule(design),
    ]),
    [new URL("packages/core/src/rom-font.ts", ROOT), romModule()],
  ];
}

if (import.meta.main) for (const [file, text] of generateFiles()) writeFileSync(file, text);
