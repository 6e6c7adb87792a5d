import type { Bitmap } from "@ledwire/core";
import { COLUMNS, FLIP_X, FLIP_Y, LAST_ON_DP } from "./layout.ts";
import { BACKWARDS, RUN_FIELDS } from "./runs.ts";
import { alignRun, transposeRun } from "./tile-moves.ts";

// The wire is written in little-endian words of two address and value pairs. The loops take two digits a turn, which
// halves their overhead; more gains nothing.
const NEXT_ADDRESSES = 0x10001;

// Parts of an index into REGISTER_VALUES, whose low byte is eight pixels.
const MIRRORED = 256;
const ON_DP = 512;
const SECOND_PAIR = 1024;

/** A register's value, already in its place in a word. */
const REGISTER_VALUES: Int32Array = /* @__PURE__ */ (() =>
  new Int32Array(2048).map((_, index) => {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= ((index >> bit) & 1) << (index & MIRRORED ? 7 - bit : bit);
    return ((index & ON_DP ? (byte >> 1) | (byte << 7) : byte) & 255) << (index & SECOND_PAIR ? 24 : 8);
  }))();

/** Writes `count` words of each row as they are. */
function emitPlain(
  wire: DataView,
  at: number,
  pitch: number,
  words: Int32Array,
  from: number,
  step: number,
  count: number,
): void {
  for (let addresses = NEXT_ADDRESSES; addresses < 8 * NEXT_ADDRESSES; addresses += 2 * NEXT_ADDRESSES) {
    const next = addresses + NEXT_ADDRESSES;
    for (let i = from, end = (from + count) | 0, to = at; i < end; i++, to = (to + 8) | 0) {
      // The multiplication copies the low byte to the top in one instruction.
      let word = words[i];
      wire.setInt32(to, addresses | (Math.imul(word >>> 16, 0x1000001) & ~0xff00ff), true);
      wire.setInt32((to + 4) | 0, addresses | (word & 0xff00) | (word << 24), true);
      word = words[(i + step) | 0];
      wire.setInt32((to + pitch) | 0, next | (Math.imul(word >>> 16, 0x1000001) & ~0xff00ff), true);
      wire.setInt32((to + pitch + 4) | 0, next | (word & 0xff00) | (word << 24), true);
    }
    from = (from + 2 * step) | 0;
    at = (at + 2 * pitch) | 0;
  }
}

/** Writes them through REGISTER_VALUES; with SECOND_PAIR in `left`, backwards from `at`. */
function emitMapped(
  wire: DataView,
  at: number,
  pitch: number,
  words: Int32Array,
  from: number,
  step: number,
  count: number,
  left: number,
): void {
  const values = REGISTER_VALUES;
  const right = left ^ SECOND_PAIR;
  const half = left & SECOND_PAIR ? -4 : 4;
  for (let addresses = NEXT_ADDRESSES; addresses < 8 * NEXT_ADDRESSES; addresses += 2 * NEXT_ADDRESSES) {
    const next = addresses + NEXT_ADDRESSES;
    for (let i = from, end = (from + count) | 0, to = at; i < end; i++, to = (to + half + half) | 0) {
      let word = words[i];
      wire.setInt32(to, addresses | values[left | (word >>> 24)] | values[right | ((word >> 16) & 255)], true);
      wire.setInt32(
        (to + half) | 0,
        addresses | values[left | ((word >> 8) & 255)] | values[right | (word & 255)],
        true,
      );
      word = words[(i + step) | 0];
      wire.setInt32((to + pitch) | 0, next | values[left | (word >>> 24)] | values[right | ((word >> 16) & 255)], true);
      wire.setInt32(
        (to + pitch + half) | 0,
        next | values[left | ((word >> 8) & 255)] | values[right | (word & 255)],
        true,
      );
    }
    from = (from + 2 * step) | 0;
    at = (at + 2 * pitch) | 0;
  }
}

/** Turns a picture into the eight digit packets, back to back in `wire`. `strip` has room for the longest run. */
export function encodeRuns(wire: DataView, pitch: number, plan: Int32Array, picture: Bitmap, strip: Int32Array): void {
  const stride = picture.stride;
  for (let run = 0, at = 0; run < plan.length; run += RUN_FIELDS) {
    const x = plan[run];
    const modules = plan[run + 2];
    const flags = plan[run + 3];
    const count = (modules + 3) >> 2;
    let words = picture.words;
    let from = (plan[run + 1] + (flags & FLIP_Y ? 7 : 0)) * stride + (x >> 5);
    let step = flags & FLIP_Y ? -stride : stride;
    let order = 0;
    if (x & 31) {
      alignRun(strip, count, words, from, step, x & 31);
      words = strip;
      from = 0;
      step = count;
    }
    if (flags & COLUMNS) {
      transposeRun(strip, count, words, from, step, flags & LAST_ON_DP);
      words = strip;
      from = flags & FLIP_X ? 7 * count : 0;
      step = flags & FLIP_X ? -count : count;
    } else order = (flags & FLIP_X ? MIRRORED : 0) | (flags & LAST_ON_DP ? ON_DP : 0);

    const whole = modules >> 2;
    if (flags & BACKWARDS) emitMapped(wire, at + 2 * modules - 4, pitch, words, from, step, whole, order | SECOND_PAIR);
    else if (order) emitMapped(wire, at, pitch, words, from, step, whole, order);
    else emitPlain(wire, at, pitch, words, from, step, whole);
    for (let module = modules & ~3; module < modules; module++) {
      let to = at + 2 * (flags & BACKWARDS ? modules - 1 - module : module);
      for (let address = 1, i = from + whole; address <= 8; address++, i = (i + step) | 0, to = (to + pitch) | 0) {
        wire.setInt16(to, address | REGISTER_VALUES[order | ((words[i] << (module << 3)) >>> 24)], true);
      }
    }
    at += 2 * modules;
  }
}
