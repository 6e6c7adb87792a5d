import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, screenSegments } from "../../../core/src/test-support.ts";
import { bench } from "./test-support.ts";

function assertShows(bursts, text, kinds = "") {
  const rig = bench().send(...bursts.split(","));
  assert.deepEqual([rig.text, rig.kinds], [text, kinds], bursts);
}

test("shows the datasheet's examples", () => {
  assertShows("", "____");
  assertShows("ff 61 95 00 00 00", "F___");
  assertShows("ff 62 48 45 4c 50", "HELP");
  assertShows("ff 62 32 35 54 43", "25°C");
  assertShows("ff 66 07 cf", "1999");
  assertShows("ff 67 ff 00", "-256");
  assertShows("ff 64 99 48", "9948");
  assertShows("ff 63 0f", "_._._._.");
  assertShows("ff 63 01", "____.");
  assertShows("ff 63 05", "__.__.");
  assertShows("ff 63 0f, ff 63 00", "____");
});

test("segment bits are e d c g DP f b a", () => {
  const { emulator } = bench({ uids: [1, 2] }).send("01 61 80 40 20 10", "02 61 08 04 02 01");
  assert.deepEqual(screenSegments(emulator.render()), [..."edcg.fba"]);
});

test("the listed characters and space have shapes; any other is blanked and reported", () => {
  const supported = "0123456789AbCcdEFHhIJLnOoPrStUuy-T ";
  const readings = "0123456789AbCcdEFHhIJLn0oPr5tUuy-°_";
  for (let code = 0; code < 256; code++) {
    const at = supported.indexOf(String.fromCharCode(code));
    const burst = `ff 62 38 38 38 ${code.toString(16).padStart(2, "0")}`;
    assertShows(burst, `888${readings[at] ?? "_"}`, at < 0 ? "unsupported-character" : "");
  }
});

test("integers lose their leading zeros, and BCD keeps them", () => {
  assertShows("ff 66 22 b8, ff 66 00 00", "___0");
  assertShows("ff 66 00 64", "_100");
  assertShows("ff 67 ff f9", "__-7");
  assertShows("ff 64 00 07", "0007");
});

test("numbers just outside their range show dashes", () => {
  for (const inside of ["66 27 0f", "67 27 0f", "64 99 99"]) assertShows(`ff ${inside}`, "9999");
  assertShows("ff 67 fc 19", "-999");
  for (const outside of [
    "66 27 10",
    "66 ff ff",
    "67 27 10",
    "67 fc 18",
    "64 a9 99",
    "64 9a 99",
    "64 99 a9",
    "64 99 9a",
  ]) {
    assertShows(`ff ${outside}`, "----", "bad-argument");
  }
  assertShows("ff 63 01, ff 63 10", "____.", "bad-argument");
});

test("points from c outlast text and numbers; a and c each set all the points", () => {
  assertShows("ff 63 02, ff 66 00 7d", "_12.5");
  assertShows("ff 63 02, ff 61 2a 22 22 22", "1.111");
  assertShows("ff 61 2a 22 22 22, ff 63 01", "1111.");
  assertShows("ff 61 2a 22 22 22, ff 66 00 7d", "_125");
});

test("n toggles one module between full and half brightness, and power-up is full", () => {
  const rig = bench({ uids: [1, 2] }).send("01 64 88 88", "02 64 88 88");
  const levels = () => [0, 4].map((x) => rig.emulator.render().levels[x]);
  rig.send("02 6e");
  assert.deepEqual([levels(), rig.emulator.render().colors[4]], [[255, 128], 0xff0000]);
  rig.send("02 6e", "01 6e");
  assert.deepEqual(levels(), [128, 255]);
  rig.powerCycle().send("01 64 88 88", "02 64 88 88");
  assert.deepEqual([levels(), rig.emulator.nonVolatileWrites], [[255, 255], 0]);
});

test("20 pages survive a power cycle, and page 0 shows at power-up", () => {
  const rig = bench().send("ff 64 12 34", "ff 73 00", "ff 63 04", "ff 64 56 78", "ff 73 13", "ff 64 00 00");
  assert.equal(rig.powerCycle().text, "1234");
  assert.deepEqual([rig.send("ff 72 13").text, rig.kinds], ["56.78", ""]);
  assert.deepEqual([rig.send("ff 73 14", "ff 72 14").text, rig.kinds], ["56.78", "bad-argument bad-argument"]);
  assert.equal(rig.emulator.nonVolatileWrites, 2);
});

test("configuration shows SET and takes effect at the next power-up", () => {
  const rig = bench().send("ff 64 12 34", "ff 73 00", "1e 1e 09 07 08 00 08 00");
  assert.equal(rig.text, "_5Et");
  assert.deepEqual([rig.send("ff 66 00 01").text, rig.emulator.baud], ["___1", 9600]);
  assert.deepEqual([rig.powerCycle().text, rig.emulator.baud], ["12.34.", 38_400]);
  assert.deepEqual([rig.send("07 64 56 78").text, rig.kinds], ["56.78.", ""]);
  assert.deepEqual([rig.send("ff 6e").kinds, rig.emulator.nonVolatileWrites], ["unknown-uid", 2]);
  assert.equal(rig.send("1e 1e 12 01 00 00 00 00").powerCycle().emulator.baud, 19_200);
  assert.equal(rig.send("1e 1e 24 ff 00 00 00 00").powerCycle().emulator.baud, 9600);
});

test("a bad configuration is reported and not stored", () => {
  for (const data of ["36 01 00 00 00 00", "24 1e 00 00 00 00", "24 00 00 00 00 00", "24 01 00 00 00 01"]) {
    const rig = bench().send(`1e 1e ${data}`).powerCycle().send("ff 6e");
    assert.deepEqual([rig.kinds, rig.emulator.nonVolatileWrites], ["bad-argument", 0], data);
  }
});

test("configuring a chain gives every module the same uid", () => {
  const rig = bench({ uids: [1, 2] }).send("1e 1e 24 05 00 00 00 00");
  assert.deepEqual([rig.kinds, rig.emulator.nonVolatileWrites], ["duplicate-uid", 2]);
  assert.equal(rig.powerCycle().send("05 64 12 34").text, "12341234");
});

test("each of 254 modules answers to its own uid only", () => {
  const uids = Array.from({ length: 255 }, (_, at) => 255 - at).filter((uid) => uid !== 30);
  const rig = bench({ uids });
  for (const uid of uids) rig.send(`${uid.toString(16).padStart(2, "0")} 64 ${String(uid).padStart(4, "0")}`);
  const expected = uids.map((uid) => String(uid).padStart(4, "0")).join("");
  assert.deepEqual([rig.text, rig.kinds], [expected, ""]);
  assert.deepEqual([rig.send("1e 64 88 88", "00 64 88 88").text, rig.kinds], [expected, "unknown-uid unknown-uid"]);
});

test("refuses a chain that cannot be built", () => {
  for (const uids of [[0], [30], [256], [1, 2, 1]]) assertRefuses(() => bench({ uids }), "value", /uid/);
  assertRefuses(() => bench({ uids: [] }), "length");
  assertRefuses(() => bench({ baud: 4800 }), "value", /baud is 4800/);
});
