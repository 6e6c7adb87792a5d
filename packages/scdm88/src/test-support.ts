// Checks that every codec must pass. The SC4Dlite and SCD558X tests use them too.
import assert from "node:assert/strict";
import { Packets, packetsToHex, toHex } from "@ledwire/core";
import { assertRefuses, bytesOf } from "../../core/src/test-support.ts";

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
