import assert from "node:assert/strict";
import fc from "fast-check";
import { createBitmap, getPixel, isRefusal, Packets, packetsToHex, setPixel, toHex } from "./index.ts";

/** Seeded and quick, for every `fc.assert`. */
export const SEEDED = { seed: 7219, numRuns: 200 };

export function bitmapOf(width, height, isLit) {
  const bitmap = createBitmap(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isLit(x, y)) setPixel(bitmap, x, y);
  return bitmap;
}

function rowsOf(width, height, isLit) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isLit(x, y) ? "#" : ".")).join(""),
  );
}

export const picture = (rows) => bitmapOf(rows[0].length, rows.length, (x, y) => rows[y][x] === "#");
export const bitmapRows = (bitmap) => rowsOf(bitmap.width, bitmap.height, (x, y) => getPixel(bitmap, x, y));
export const screenRows = (screen) =>
  rowsOf(screen.width, screen.height, (x, y) => screen.levels[y * screen.width + x]);
export const bytesOf = (hex) => Uint8Array.from(hex.match(/[0-9a-f]{2}/gi) ?? [], (pair) => Number.parseInt(pair, 16));

/** The lit segments of each digit of a seven-segment screen, such as "bc." for a 1 with its point. */
export function screenSegments(screen) {
  return Array.from({ length: screen.width }, (_, x) =>
    [..."abcdefg."].filter((_, y) => screen.levels[y * screen.width + x]).join(""),
  );
}

/** Compares words as well as pictures, so that a stray bit past the right edge fails too. */
export function assertBitmap(actual, expected) {
  const wanted = Array.isArray(expected) ? picture(expected) : expected;
  assert.equal(bitmapRows(actual).join("\n"), bitmapRows(wanted).join("\n"));
  assert.deepEqual(actual.words, wanted.words);
}

export function assertRefuses(action, kind, message = /./) {
  assert.throws(action, (error) => {
    assert.ok(isRefusal(error), String(error));
    assert.equal(error.kind, kind, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** Noise that depends only on the seed, with about `density` of its pixels lit. */
export function noise(width, height, seed, density = 0.5) {
  let state = seed;
  return bitmapOf(width, height, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32 < density;
  });
}

export function anyBitmap(maxWidth = 100, maxHeight = 12) {
  return fc
    .tuple(fc.nat(maxWidth), fc.nat(maxHeight), fc.nat())
    .map(([width, height, seed]) => noise(width, height, seed));
}

/** The packets that `write` appends to an empty buffer. */
export function packetsOf(write, room = 2000) {
  const out = new Packets(room, room);
  write(out);
  return out;
}

export const hexOf = (write) => packetsToHex(packetsOf(write));
export const wireOf = (out) => Array.from(out.bytes.subarray(0, out.length));

export const sender =
  (commands) =>
  (name, args, target = {}) =>
  (out) =>
    commands.find((command) => command.name === name).encode(out, args, target);

/** Asserts a refusal that leaves no mark on the buffer, not even past its length. */
export function assertRefusesCleanly(write, kind, message = /./, out = new Packets(2000, 2000)) {
  const before = structuredClone({ ...out, view: undefined });
  assertRefuses(() => write(out), kind, message);
  assert.deepEqual({ ...out, view: undefined }, before);
}

/** Asserts that `write` fits a buffer of exactly its size, and is refused by one a byte or a packet smaller. */
export function assertNeedsExactRoom(write) {
  const { length, count } = packetsOf(write);
  assertRefusesCleanly(write, "room", /needs/, new Packets(length - 1, count));
  assertRefusesCleanly(write, "room", /needs/, new Packets(length, count - 1));
  write(new Packets(length, count));
}

/** Decodes a capture with no silences in it, pushed in chunks of the given sizes in turn. */
export function decodeAll(decoder, capture, sizes = [Infinity]) {
  const bytes = typeof capture === "string" ? Array.from(bytesOf(capture)) : capture;
  const found = [];
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    found.push(...decoder.push(bytes.slice(at, at + sizes[i % sizes.length])));
  }
  return [...found, ...decoder.endPacket()];
}

export const outline = (found) => found.map(({ command, bytes }) => `${command ?? "?"}: ${toHex(bytes)}`);

/** Chunking changes nothing, each byte is explained once and in place, and each command encodes to its own bytes. */
export function assertExplainsAnyBytes(createDecoder, commands, bytes, sizes) {
  const found = decodeAll(createDecoder(), bytes);
  assert.deepEqual(decodeAll(createDecoder(), bytes, sizes), found);
  let offset = 0;
  for (const item of found) {
    assert.equal(item.offset, offset);
    assert.deepEqual(item.bytes, bytes.slice(offset, offset + item.bytes.length));
    assert.match(item.text, /^\P{C}+$/u);
    offset += item.bytes.length;
    if (item.command === undefined) continue;
    assert.deepEqual(wireOf(packetsOf(sender(commands)(item.command, item.args, item.target), 32)), item.bytes);
  }
  assert.equal(offset, bytes.length);
}
