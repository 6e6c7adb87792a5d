import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { assertRefuses, bytesOf, SEEDED, screenRows } from "../../../core/src/test-support.ts";
import { Max7219Emulator } from "./index.ts";
import { kinds, send } from "./test-support.ts";

const fresh = (columns = 1) => new Max7219Emulator({ columns });
const running = (columns = 1) => new Max7219Emulator({ columns, state: "running" });
const litCount = (emulator) => emulator.render().levels.filter(Boolean).length;
const registersOf = (emulator, module = 0) => Array.from({ length: 16 }, (_, at) => emulator.register(module, at));
const BLANK_RAM = ["0100", "0200", "0300", "0400", "0500", "0600", "0700", "0800"];

test("powers up dark, with control registers at 0 and the same garbage every time", () => {
  const chip = fresh();
  assert.equal(litCount(chip), 0);
  assert.deepEqual(registersOf(chip).slice(9), [0, 0, 0, 0, 0, 0, 0]);
  assert.ok(registersOf(chip).slice(1, 9).every(Boolean));
  const used = send(running(), "0155", "0a09", "0f01");
  used.powerCycle();
  assert.deepEqual(registersOf(used), registersOf(chip));
  assert.deepEqual(kinds(send(used, "0c01")), ["unwritten-digit"]);
});

test("a running chain is awake and dark", () => {
  assert.deepEqual(registersOf(running()), [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7, 1, 0, 0, 0]);
});

test("a start-up in any order, and then a refresh in any order, raise nothing", () => {
  const writes = ["0f00", "0900", "0a0f", "0b07", "01ff", ...BLANK_RAM.slice(1)];
  const anyOrder = (words) => fc.shuffledSubarray(words, { minLength: words.length });
  const property = fc.property(anyOrder([...writes, "0c00"]), anyOrder([...writes, "0c01"]), (startUp, refresh) => {
    const chip = send(fresh(), "0000", ...startUp, "0c01");
    for (const word of refresh) assert.equal(litCount(send(chip, word)), 8);
    assert.deepEqual(chip.violations, []);
  });
  fc.assert(property, SEEDED);
});

test("the first word ends in the farthest chip, and a no-op changes nothing", () => {
  const chain = send(running(3), "0111 0222 0333", "0000 00ff 0a08");
  assert.deepEqual([chain.register(2, 1), chain.register(1, 2), chain.register(0, 3)], [0x11, 0x22, 0x33]);
  assert.deepEqual([chain.register(2, 10), chain.register(1, 10), chain.register(0, 10)], [0, 0, 8]);
  assert.deepEqual(kinds(chain), []);
});

test("don't-care bits are dropped", () => {
  const chip = send(running(), "fa f3", "1b fc", "2c fe", "3f fe");
  assert.deepEqual(registersOf(chip).slice(10), [3, 4, 0, 0, 0, 0]);
  assert.deepEqual(kinds(chip), []);
});

test("a short packet passes stale words to the far chips", () => {
  const chain = send(running(2), "0000 0155", "02aa");
  assert.deepEqual([chain.register(1, 1), chain.register(0, 2)], [0x55, 0xaa]);
  assert.deepEqual(kinds(send(chain, "")), ["short-packet", "short-packet"]);
});

test("an odd packet turns data into an address", () => {
  const chip = send(running(), "0103", "77");
  assert.equal(chip.register(0, 3), 0x77);
  assert.deepEqual(kinds(chip), ["odd-packet"]);
});

test("a long packet loses its first words", () => {
  const chip = send(running(), "0111 0222");
  assert.deepEqual([chip.register(0, 1), chip.register(0, 2)], [0, 0x22]);
  assert.deepEqual(kinds(chip), ["long-packet"]);
});

test("packets of any length act as on chips clocked a bit at a time", () => {
  const property = fc.property(fc.array(fc.uint8Array({ maxLength: 9 })), (packets) => {
    const chain = running(3);
    const words = [0, 0, 0];
    const digits = words.map(() => Array(16).fill(0));
    for (const packet of packets) {
      chain.receive(Uint8Array.of(0xee, ...packet, 0xee), 1, packet.length + 1, 0, 0);
      for (let clock = 0; clock < packet.length * 8; clock++) {
        let carry = (packet[clock >> 3] >> (7 - (clock & 7))) & 1;
        for (let m = 0; m < 3; m++) [words[m], carry] = [((words[m] << 1) | carry) & 0xffff, words[m] >> 15];
      }
      for (let m = 0; m < 3; m++) digits[m][(words[m] >> 8) & 15] = words[m] & 0xff;
    }
    for (let m = 0; m < 3; m++) assert.deepEqual(registersOf(chain, m).slice(1, 10), digits[m].slice(1, 10));
  });
  fc.assert(property, SEEDED);
});

test("a packet on another select line is reported with its time and not taken", () => {
  const chip = running();
  chip.receive(bytesOf("01ff"), 0, 2, 42, 1);
  assert.deepEqual([kinds(chip), chip.violations[0].atUs, litCount(chip)], [["wrong-select"], 42, 0]);
});

test("only addresses D and E are undefined", () => {
  for (const address of "0123456789abcdef") {
    assert.deepEqual(kinds(send(running(), `0${address}00`)), "de".includes(address) ? ["undefined-register"] : []);
  }
});

test("unwritten RAM is reported once, when it is scanned", () => {
  const chip = send(fresh(), ...BLANK_RAM.slice(0, 7), "0b06", "0c01");
  assert.deepEqual([kinds(chip), litCount(chip)], [[], 0]);
  send(chip, "0b07", "0a01");
  assert.deepEqual(kinds(chip), ["unwritten-digit"]);
  assert.match(chip.violations[0].message, /digit 7/);
  assert.match(screenRows(chip.render())[7], /#/);
});

test("Code B on a matrix is drawn, and reported when it shows", () => {
  assert.deepEqual(kinds(send(running(), "0c00", "09ff", "0900", "0c01")), []);
  const chip = send(running(), "0901");
  assert.deepEqual([kinds(chip), screenRows(chip.render())[0]], [["code-b-on-matrix"], ".######."]);
});

test("scanning one, two or three digits limits the intensity of a lit chip", () => {
  for (const [limit, inside, outside] of ["034", "178", "2bc"]) {
    const chip = send(running(), `0b0${limit}`, "0a0f", `0a0${inside}`, "0101");
    assert.deepEqual(kinds(chip), []);
    assert.deepEqual(kinds(send(chip, `0a0${outside}`)), ["scan-overcurrent"]);
  }
  assert.deepEqual(kinds(send(running(), "0b03", "0a0f", "01ff")), []);
});

test("display test overrides shutdown at full brightness and changes no register", () => {
  const chip = send(fresh(), "0f01");
  assert.deepEqual([...chip.render().levels], Array(64).fill(255));
  assert.deepEqual(registersOf(send(chip, "0f00")), registersOf(fresh()));
  assert.deepEqual([kinds(chip), litCount(chip)], [[], 0]);
});

test("shutdown accepts writes, and the scan limit hides later digits", () => {
  const chip = send(running(), "0c00", "04ff", "05ff");
  assert.equal(litCount(chip), 0);
  assert.equal(litCount(send(chip, "0c01")), 16);
  assert.equal(litCount(send(chip, "0b03")), 8);
});

test("intensity is a duty from 1/32 to 31/32 of red light", () => {
  const chip = send(running(), "0180");
  const levelAt = (word) => send(chip, word).render().levels[0];
  assert.deepEqual(["0a00", "0a07", "0a0f"].map(levelAt), [8, 123, 255]);
  assert.deepEqual([...chip.render().colors.slice(0, 2)], [0xff0000, 0]);
});

test("65,536 modules take a packet, and a fault in all of them is one violation", () => {
  const wall = new Max7219Emulator({ columns: 256, rows: 256 });
  assert.deepEqual(kinds(send(wall, "0180".repeat(65_536), "0b01".repeat(65_536))), []);
  assert.equal(wall.register(65_535, 1), 0x80);
  assert.deepEqual(kinds(send(wall, "0c01".repeat(65_536))), ["unwritten-digit"]);
  assert.equal(screenRows({ ...wall.render(), height: 1 })[0], "#.......".repeat(256));
});

test("refuses a register or a range of bytes that does not exist", () => {
  assertRefuses(() => fresh().register(1, 1), "value", /module is 1/);
  assertRefuses(() => fresh().register(0, 16), "value", /address is 16/);
  assertRefuses(() => fresh().receive(bytesOf("01"), 0, 2, 0, 0), "value", /end is 2/);
});
