import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bytesOf, SEEDED } from "../../../core/src/test-support.ts";
import { BYTE_US, Host, sent, sentInHex, textRows, wire } from "./test-support.ts";

const sameArguments = (opcodes, at, hex) => opcodes.split(" ").map((code) => [`AT${code}=(${at})`, `${code} ${hex}`]);

// The datasheet's examples, each with its HEX form.
const EXAMPLES = [
  ["AT80=(0,0,A)", "80 00 00 41"],
  ["AT81=(0,0,ABCD1234)", "81 00 00 41 42 43 44 31 32 33 34"],
  ["AT84=(16,32,1)", "84 10 20 01"],
  ["AT90=(1,4,94,4,4)", "90 01 04 5e 04 04"],
  ["AT91=(0,0,95,7,2)", "91 00 00 5f 07 02"],
  ["AT92=(1,1,94,6,32)", "92 01 01 5e 06 20"],
  ["AT93=(48,1,4,2)", "93 30 01 04 02"],
  ["AT94=(48,4,3,2)", "94 30 04 03 02"],
  ["AT95=(48,4,3,4)", "95 30 04 03 04"],
  ["AT96=(48,1,3,4)", "96 30 01 03 04"],
  ["AT97=(48,1,3,32)", "97 30 01 03 20"],
  ...sameArguments("98 99", "48,6,3,4", "30 06 03 04"),
  ...sameArguments("9a 9b 9c 9d", "48,4,2,4", "30 04 02 04"),
  ...sameArguments("9e 9f", "120,32", "78 20"),
  ...sameArguments("a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 aa ab d2 d3 d4 d5", "20", "14"),
  ...sameArguments("d0 d1 f0 f1", "", ""),
  ...sameArguments("d6 d7 d8 d9", "10,16,120,50,1", "0a 10 78 32 01"),
  ["ATe0=(0,0,3,A)", "e0 00 00 03 41"],
  ["ATe1=(0,0,3,ABCD1234)", "e1 00 00 03 41 42 43 44 31 32 33 34"],
  ["ATec=(11)", "ec 0b"],
  ["ATee=(48,6,96)", "ee 30 06 60"],
  ["ATef=(32)", "ef 20"],
  ["ATf2=(3)", "f2 03"],
  ["ATf7=(0)", "f7 00"],
  ["ATf6=(1)", "f6 01"],
];

test("all 51 opcodes are answered, and do the same in both forms", () => {
  assert.equal(new Set(EXAMPLES.map(([, hex]) => hex.slice(0, 2))).size, 51);
  const at = new Host();
  const hex = new Host({ mode: "hex" });
  for (const [text, bytes] of EXAMPLES.slice(0, -1)) {
    assert.deepEqual(at.send(text).codes, hex.send(bytesOf(bytes)).codes, text);
    assert.deepEqual(at.send("ATd1=()").codes, hex.send([0xd1]).codes, text);
  }
  at.send("ATf6=(1)");
  hex.send([0xf6, 1]);
  assert.deepEqual([at.kinds, hex.kinds, at.acks, hex.acks], [[], [], 101, 101]);
});

test("every other opcode is unknown", () => {
  for (let opcode = 0; opcode < 256; opcode++) {
    const code = opcode.toString(16).padStart(2, "0");
    if (EXAMPLES.some(([, hex]) => hex.startsWith(code))) continue;
    const host = sent(`AT${code}=(1)`);
    assert.deepEqual([host.kinds, host.acks], [["unknown-command"], 0]);
    if (opcode >= 0x80) assert.deepEqual(sentInHex([opcode, 1]).kinds, ["unknown-command"]);
  }
});

test("switches to HEX mode and back", () => {
  const host = sent("atf6=(0)");
  assert.equal(host.panel.mode, "hex");
  host.send(bytesOf("80 00 00 50"), bytesOf("81 00 01 29 2c 28"), bytesOf("f6 01"), "ATd1=()");
  assert.deepEqual([host.panel.mode, host.rows(), host.kinds], ["at", textRows("P),("), []]);
});

test("takes lower case and one line feed or space, as seen in the field", () => {
  const host = sent("atef=(4) ", "at81=(0,0,fine brew) ", "at80=(0,15,P)\n", "atd1=()\n");
  assert.deepEqual([host.rows(), host.kinds, host.acks], [textRows("fine brew      P"), [], 4]);
  assert.deepEqual(host.send(" x").rows(), textRows(" x"));
});

test("the E takes one byte's time, and is counted once", () => {
  const host = new Host();
  assert.equal(host.panel.ackAtUs, Infinity);
  host.put("ATd0=()");
  assert.equal(Math.round(host.panel.ackAtUs), 694);
  assert.deepEqual(
    [694, 695, 696].map((us) => host.panel.advance(us)),
    [0, 1, 0],
  );
  assert.equal(host.panel.ackAtUs, Infinity);
});

test("bare text runs at the silence", () => {
  const host = new Host().put("Hi");
  assert.equal(Math.round(host.panel.ackAtUs), 1260);
  assert.deepEqual([host.wait(999).box, host.panel.animating], [[], true]);
  assert.deepEqual([host.wait(1).rows(), host.panel.animating, host.acks], [textRows("Hi"), false, 0]);
  assert.equal(host.wait(87).acks, 1);
});

test("a command has to wait for the E, and then for 2 ms", () => {
  for (const first of ["ATd0=()", "ATa0=(20)", "Hi"]) {
    const after = (us) => new Host().put(first).waitForAck(us).send("ATd1=()");
    assert.deepEqual(
      [-1, 0, 1999, 2000].map((us) => after(us).kinds),
      [["command-before-ack"], ["short-pause"], ["short-pause"], []],
    );
    assert.equal(after(-1).acks, 2);
  }
  assert.deepEqual(new Host().put("ATd0=()").waitForAck(500).send("Hi").kinds, ["short-pause"]);
  assert.deepEqual(new Host().put("ATa0=(20)").wait(5000).send("Hi").kinds, ["command-before-ack"]);
});

test("a gap as long as silenceUs cuts a command off", () => {
  const split = (gapUs, options) => new Host(options).put("ATef=(3").wait(gapUs).send("2)").kinds;
  assert.deepEqual([split(999), split(1000)], [[], ["cut-off-command"]]);
  assert.deepEqual(split(29_999, { silenceUs: 30_000 }), []);
});

test("a silenceUs above the pause still keeps commands apart", () => {
  const host = new Host({ silenceUs: 30_000 }).send("ATd0=()", " a", "ATf6=(0)", [0x81, 0, 2, 0x62], [0xd1]);
  assert.deepEqual([host.rows(), host.kinds, host.acks], [textRows(" ab"), [], 5]);
});

const image = (length, text = "", at = 0) => "\0".repeat(at).concat(text).padEnd(length, "\0");
const X16 = "x".repeat(16);

// Each row: the violation, the mode, a burst just outside the limit, and one just inside it.
for (const [kind, mode, outside, inside] of [
  ["command-before-ack", "at", "ATd0=()ATd1=()", "ATd0=()"],
  ["command-before-ack", "hex", "\xd0\xd1", "\xd0"],
  ["bad-argument", "at", "ATf2=(4)", "ATf2=(3)"],
  ["bad-argument", "hex", "\xf2\x04", "\xf2\x03"],
  ["bad-argument", "at", "ATf6=(2)", "ATf6=(1)"],
  ["bad-argument", "at", "AT84=(0,0,10)", "AT84=(0,0,9)"],
  ["bad-argument", "at", "AT9e=(256,0)", "AT9e=(255,255)"],
  ["bad-argument", "at", "ATef=(4294967297)", "ATef=(255)"],
  ["bad-argument", "at", "AT81=(0,0,)", "AT81=(0,0, )"],
  ["bad-argument", "at", "AT80=(0,0,\x80)", "AT80=(0,0,\x7f)"],
  ["bad-argument", "hex", "\x80\0\0\x1f", "\x80\0\0\x20"],
  ["text-too-long", "at", "AT80=(0,0,AB)", "AT80=(0,0,A)"],
  ["text-too-long", "at", `AT81=(0,0,${X16}x)`, `AT81=(0,0,${X16})`],
  ["text-too-long", "hex", `\xe1\0\0\x03${X16}x`, `\xe1\0\0\x03${X16}`],
  ["text-too-long", "hex", image(800, "\x81"), "\x81\0\0x"],
  ["text-too-long", "at", `${X16}x`, X16],
  ["malformed-command", "at", "AT9e=(1)", "AT9e=(1,2)"],
  ["malformed-command", "at", "AT9e=(1,2,3)", "AT9e=(1,2)"],
  ["malformed-command", "at", "AT9e=(1, 2)", "AT9e=(1,02)"],
  ["malformed-command", "at", "ATef=(-1)", "ATef=(0)"],
  ["malformed-command", "at", "ATd0=(0)", "ATd0=()"],
  ["malformed-command", "at", `ATef=(${"0".repeat(800)})`, "ATef=(000)"],
  ["unconfirmed-case", "at", "ATD0=()", "ATd0=()"],
  ["unconfirmed-case", "at", "Atd0=()", "atd0=()"],
  ["cut-off-command", "at", "ATd0=(", "ATd0="],
  ["cut-off-command", "hex", "\x9e\x01", "\x9e\x01\x01"],
  ["cut-off-command", "hex", "\x81\0\0", "\x81\0\0x"],
  ["ambiguous-text", "at", "AT81=(0,0,a,b)", "AT81=(0,0,a.b)"],
  ["ambiguous-text", "at", "AT80=(0,0,()", "("],
  ["ambiguous-text", "at", "AT81=(0,0,a)b)", "a)b)"],
  ["ambiguous-text", "at", "AT81=(0,0,a) b)", "AT81=(0,0,a) "],
  ["bytes-after-mode-switch", "at", "atf6=(0)\n", "atf6=(1)\n"],
  ["bytes-after-mode-switch", "at", "ATf6=(0)\xd1", "ATf6=(0)"],
  ["trailing-bytes", "at", "ATd0=()\r\n", "ATd0=()\n"],
  ["trailing-bytes", "at", "ATd0=()  ", "ATd0=() "],
  ["trailing-bytes", "hex", "\xd0\n", "\xd0"],
  ["trailing-bytes", "hex", image(96, "\xd0"), image(96, "\xcf\xd0")],
  ["embedded-command", "at", image(768, "ATf0=(", 762), image(768, "ATf0=", 763)],
  ["embedded-command", "at", image(96, "atd0=()", 1), image(96, "atg0=()", 1)],
  ["embedded-command", "at", "a ATf0=()", "a ATf0=)"],
  ["junk", "at", image(95), image(96)],
  ["junk", "at", image(97), image(96)],
  ["junk", "hex", image(767), image(768)],
  ["junk", "hex", image(769), image(768)],
  ["junk", "at", "Hi\n", "Hi"],
  ["junk", "at", "\xf6\x01", "ATf6=(1)"],
]) {
  test(`${kind} in ${mode} mode: ${encodeURI(outside.slice(0, 20))}, ${outside.length} bytes`, () => {
    const good = new Host({ mode }).send(inside);
    assert.deepEqual([good.kinds, good.acks], [[], 1]);
    const bad = new Host({ mode }).send(outside).wait(5000).send("ok");
    assert.deepEqual([bad.kinds, bad.rows()], [[kind], textRows("ok")]);
    assert.match(bad.panel.violations[0].message, /^[ -~]+$/);
  });
}

test("a command with a bad argument is answered and changes nothing", () => {
  const host = sent("ATef=(256)", "AT9e=(0,0)", "AT9e=(257,0)", "ATd1=()");
  assert.deepEqual([host.codes.slice(0, 2), host.acks], [[111, 0], 4]);
});

test("results do not depend on how bytes are chunked", () => {
  const frames = [...EXAMPLES.flatMap(([at, hex]) => [wire(at), bytesOf(hex)]), wire("Hi"), wire(image(96, "a"))];
  const frame = fc.oneof(
    fc.constantFrom(...frames),
    fc.constantFrom(wire("ATf6=(0)"), wire("ATd1=()\n")),
    fc.uint8Array(),
  );
  const script = fc.array(fc.tuple(frame, fc.constantFrom(0, 50, 500, 1000, 2500, 50_000)), { maxLength: 12 });
  const play = (bursts, size, timed) => {
    const host = new Host();
    for (const [bytes, gapUs] of bursts) {
      for (let at = 0; at < bytes.length; at += size) {
        const atUs = host.nowUs + (timed ? at * BYTE_US : 0);
        host.acks += host.panel.advance(atUs);
        host.panel.receive(bytes, at, Math.min(at + size, bytes.length), atUs, 0);
      }
      host.wait(bytes.length * BYTE_US + gapUs);
    }
    const { panel } = host;
    return [host.codes.join(), host.acks, panel.mode, panel.ackAtUs, [...panel.violations]];
  };
  const property = fc.property(script, fc.integer({ min: 1, max: 7 }), fc.boolean(), (bursts, size, timed) => {
    assert.deepEqual(play(bursts, size, timed), play(bursts, 1000, false));
  });
  fc.assert(property, SEEDED);
});
