import { AT_HEAD_BYTES, fitsAtHead, isPrintable } from "./characters.ts";
import { type Field, findOpcode, MODE, type Opcode, TEXT_FIELD } from "./opcodes.ts";
import { COLOR_IMAGE_BYTES, type EzDisplayMode, MODES, MONO_IMAGE_BYTES } from "./protocol.ts";

/** The byte this far past the start of the stretch being read, or `END` at a silence. */
export type Peek = (index: number) => number;

export const END = -1;

/** How far to look for the end of a command that has no fixed length. */
const MAX_COMMAND_BYTES = 256;

function hasAtHead(peek: Peek, at: number): boolean {
  for (let place = 0; place < AT_HEAD_BYTES; place++) if (!fitsAtHead(place, peek(at + place))) return false;
  return true;
}

export function startsCommand(peek: Peek, at: number, mode: EzDisplayMode): boolean {
  return mode === "at" ? hasAtHead(peek, at) : findOpcode(peek(at)) !== undefined;
}

function isBoundary(peek: Peek, at: number, mode: EzDisplayMode): boolean {
  return peek(at) === END || startsCommand(peek, at, mode);
}

/** Where the next command or silence is, counting from `at`, but no further than `limit`. */
function nextBoundary(peek: Peek, at: number, mode: EzDisplayMode, limit: number): number {
  let end = at;
  while (end < limit && !isBoundary(peek, end, mode)) end++;
  return end;
}

/** Where a HEX command ends. A string runs up to the first byte that is no character. */
export function hexCommandEnd(peek: Peek, at: number, opcode: Opcode): number {
  const hasText = opcode.fields.includes(TEXT_FIELD);
  const fixedEnd = at + 1 + opcode.fields.length - (hasText ? 1 : 0);
  let end = at + 1;
  while (end < fixedEnd && peek(end) !== END) end++;
  while (hasText && end < at + MAX_COMMAND_BYTES && isPrintable(peek(end))) end++;
  return end;
}

/**
 * Where the spaces and line ends that some drivers put after an AT command stop. Unless a command or a silence
 * follows them, they belong to the next image or text.
 */
export function paddingEnd(peek: Peek, at: number, nextMode: EzDisplayMode): number {
  let end = at;
  while (end < at + 4 && [0x20, 0x0a, 0x0d].includes(peek(end))) end++;
  return end > at && isBoundary(peek, end, nextMode) ? end : at;
}

/** Where an AT command ends: after its `)`, or where it is cut short. Text may hold a `)` of its own. */
export function atCommandEnd(peek: Peek, hasText: boolean): number {
  let firstClose = 0;
  let at = AT_HEAD_BYTES;
  for (; at < MAX_COMMAND_BYTES && isPrintable(peek(at)) && !hasAtHead(peek, at); at++) {
    if (peek(at) !== 0x29) continue;
    if (!hasText || isBoundary(peek, paddingEnd(peek, at + 1, "at"), "at")) return at + 1;
    firstClose ||= at + 1;
  }
  return firstClose || at;
}

function endsAt(peek: Peek, length: number): boolean {
  return peek(length - 1) !== END && peek(length) === END;
}

/** Whether a whole HEX command that the panel would take starts here. */
function hasHexCommand(peek: Peek, at: number): boolean {
  const fits = (field: Field, i: number): boolean => {
    const byte = peek(at + 1 + i);
    return field.kind === "number" ? byte !== END && byte <= (field.max ?? 255) : isPrintable(byte);
  };
  return findOpcode(peek(at))?.fields.every(fits) ?? false;
}

/** Opcodes are common in an image, so it differs from HEX commands only in how much is left over between them. */
function readsAsHexCommands(peek: Peek): boolean {
  let leftOver = 0;
  for (let at = 0; at < MONO_IMAGE_BYTES; ) {
    const opcode = hasHexCommand(peek, at) ? findOpcode(peek(at)) : undefined;
    if (opcode === undefined) leftOver++;
    // What follows a switch to AT mode is no longer HEX commands, and no image.
    if (opcode === MODE && MODES[peek(at + 1)] === "at" && hasAtHead(peek, at + 2)) break;
    at = opcode === undefined ? at + 1 : hexCommandEnd(peek, at, opcode);
  }
  return leftOver < MONO_IMAGE_BYTES / 3;
}

/** Where a run of images in HEX mode stops: at the first place that suits one and has a command or silence, or 0. */
function hexImagesEnd(peek: Peek): number {
  for (let end = MONO_IMAGE_BYTES; end <= COLOR_IMAGE_BYTES && peek(end - 1) !== END; end += MONO_IMAGE_BYTES) {
    if (peek(end) === END || hasHexCommand(peek, end)) return end;
  }
  return 0;
}

/** Where bytes that start no command end: after one image, or at the next command or silence. */
export function rawEnd(peek: Peek, mode: EzDisplayMode, afterSilence: boolean): number {
  if (afterSilence && endsAt(peek, MONO_IMAGE_BYTES)) return MONO_IMAGE_BYTES;
  if (afterSilence && endsAt(peek, COLOR_IMAGE_BYTES)) return COLOR_IMAGE_BYTES;
  // No silence marks the end, so look for a command where an image, or a run of them, would stop.
  const run = nextBoundary(peek, 1, mode, COLOR_IMAGE_BYTES);
  const hidesOpcodes = mode === "hex" && run % MONO_IMAGE_BYTES !== 0 && !readsAsHexCommands(peek);
  const imagesEnd = (hidesOpcodes && hexImagesEnd(peek)) || run;
  if (imagesEnd % MONO_IMAGE_BYTES !== 0) return run;
  return imagesEnd === COLOR_IMAGE_BYTES ? COLOR_IMAGE_BYTES : MONO_IMAGE_BYTES;
}
