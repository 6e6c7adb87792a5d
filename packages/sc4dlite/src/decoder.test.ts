import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  assertExplainsAnyBytes,
  assertRefuses,
  decodeAll,
  outline,
  packetsOf,
  SEEDED,
  sender,
  wireOf,
} from "../../core/src/test-support.ts";
import { Sc4dliteDecoder } from "./decoder.ts";
import { COMMANDS } from "./index.ts";

const send = sender(COMMANDS);
const decode = (capture, options = {}) => decodeAll(new Sc4dliteDecoder(options), capture);

const anyLetter = fc.constantFrom(...[..."abcdfgnrs"].map((letter) => letter.charCodeAt(0)));
const anyByte = fc.oneof(fc.nat(255), fc.nat(20), anyLetter, fc.constantFrom(0xff, 0x1e, 0xb0, 0x54, 0x24));
const anyUid = anyByte.filter((uid) => uid !== 0 && uid !== 30);
const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
const anyText = four(fc.constantFrom(..."0123456789AbCcdEFHhIJLnOoPrStUuy-° ")).map((text) => text.join(""));
const addressed = (names, ...args) =>
  fc.tuple(fc.constantFrom(...names), fc.tuple(...args), anyUid).map(([name, list, uid]) => [name, list, { uid }]);
const anyCommand = fc.oneof(
  addressed(["segments"], four(anyByte)),
  addressed(["text"], anyText),
  addressed(["points"], fc.nat(15)),
  addressed(["bcd", "unsigned"], fc.nat(9999)),
  addressed(["signed"], fc.integer({ min: -999, max: 9999 })),
  addressed(["toggle-dim"]),
  addressed(["restore", "save"], fc.nat(19)),
  fc
    .tuple(fc.constantFrom(9600, 19200, 38400), anyUid, four(fc.constantFrom(0, 8)))
    .map(([baud, uid, points]) => ["configure", [baud, uid, ...points], {}]),
);
const captureOf = (commands) => commands.flatMap((command) => wireOf(packetsOf(send(...command), 8)));
const parts = ({ command, args, target }) => [command, args, target];

test("commands to any uids decode to themselves with no silences", () => {
  fc.assert(
    fc.property(fc.array(anyCommand), (commands) => assert.deepEqual(decode(captureOf(commands)).map(parts), commands)),
    SEEDED,
  );
});

test("any mix of commands and stray bytes is explained alike however it is chunked", () => {
  const piece = fc.oneof(
    fc.array(anyByte),
    fc.tuple(anyCommand, fc.nat(8)).map(([command, kept]) => captureOf([command]).slice(0, kept)),
  );
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 9 }), (pieces, size) => {
      assertExplainsAnyBytes(() => new Sc4dliteDecoder(), COMMANDS, pieces.flat(), [size, 1]);
    }),
    SEEDED,
  );
});

test("after any junk and a silence, the next command is found", () => {
  fc.assert(
    fc.property(fc.array(anyByte), anyCommand, (junk, command) => {
      const decoder = new Sc4dliteDecoder();
      decodeAll(decoder, junk);
      assert.deepEqual(decodeAll(decoder, captureOf([command])).map(parts), [command]);
    }),
    SEEDED,
  );
});

test("the decoder finds its place again with no silence", () => {
  const cases = [
    ["?: 0d 0a", "points: ff 63 05"],
    ["?: 00 1e", "points: 61 63 05"],
    ["?: 1e", "configure: 1e 1e 24 ff 00 00 00 00"],
    ["?: ff 63", "unsigned: ff 66 07 cf"],
    ["?: ff 62 48", "toggle-dim: ff 6e"],
    ["?: 05 62 48", "points: 05 63 01"],
    ["?: ff 62 58 61 62 63", "points: ff 63 01"],
    ["?: ff 66 ff ff", "save: ff 73 00"],
    ["points: ff 63 01", "?: ff"],
  ];
  for (const lines of cases) assert.deepEqual(outline(decode(lines.join(" ").replace(/\S+:/g, ""))), lines);
});

test("the chain's uids show where a command starts inside a broken one", () => {
  assert.deepEqual(outline(decode("01 63 22 63 05", { uids: [1, 0x22] })), ["?: 01 63", "points: 22 63 05"]);
  assert.deepEqual(outline(decode("01 63 22 63 05")), ["?: 01 63 22", "?: 63 05"]);
  assertRefuses(() => new Sc4dliteDecoder({ uids: [30] }), "value", /reserved/);
});

test("commands and faults are put in words", () => {
  const lines = [
    ["ff 62 32 35 54 43", 'uid 255: text "25°C"'],
    ["01 67 ff 00", "uid 1: signed -256"],
    ["ff 64 99 48", "uid 255: bcd 9948"],
    ["ff 61 95 00 00 08", "uid 255: segments 95 00 00 08"],
    ["1e 1e 12 07 08 00 00 00", "configure 19200 7 8 0 0 0"],
    ["ff 64 1a 00", "uid 255: Cannot show BCD: digits are 1a00, needs 0 to 9 for each"],
    ["ff 62 32 35 b0 43", 'uid 255: Cannot show text: the module would leave 0xb0 blank, needs "T"'],
    ["1e 1e 25 07 00 00 00 00", "Cannot configure module: baud code is 37, needs one of 36, 18, 9"],
    ["ff 61 00", "uid 255: segments, cut short: it has 3 of 6 bytes"],
  ];
  for (const [hex, text] of lines)
    assert.equal(
      decode(hex)
        .map((item) => item.text)
        .join("\n"),
      text,
    );
});
