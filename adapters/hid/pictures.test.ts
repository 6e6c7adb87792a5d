import assert from "node:assert/strict";
import { test } from "node:test";
import * as Clock from "effect/Clock";
import * as Effect from "effect/Effect";
import { serialLink } from "../link/serial-link.ts";
import { spiLink } from "../link/spi-link.ts";
import { cp2110Port } from "./cp2110.ts";
import { SCENES } from "./fixtures/scenes.ts";
import { mcp2210Port } from "./mcp2210.ts";
import { deviceOnClock, runOnVirtualTime, seededRandom } from "./test-support.ts";

const show = (scene, bridge) =>
  Effect.gen(function* () {
    const { bus } = scene;
    const device = deviceOnClock(bridge, yield* Clock.Clock);
    const link = yield* bus.kind === "spi"
      ? spiLink(yield* mcp2210Port(device, bus, scene.csPins), bus)
      : serialLink(yield* cp2110Port(device, bus), bus);
    yield* link.send(scene.packets);
  }).pipe(Effect.scoped);

for (const [name, scene] of Object.entries(SCENES)) {
  test(`${name} shows its picture through a bridge, with no violation`, () =>
    runOnVirtualTime(function* () {
      const bridge = scene.createBridge(1);
      yield* show(scene, bridge);
      scene.assertShown(bridge);
      assert.deepEqual(bridge.emulator.violations, []);
    }));

  test(`${name} shows its picture after an unplug at a seeded moment`, () =>
    runOnVirtualTime(function* () {
      const random = seededRandom(4);
      for (let seed = 0; seed < 6; seed++) {
        const whole = scene.createBridge(seed);
        yield* show(scene, whole);
        const cut = Object.assign(scene.createBridge(seed), { unplugAfter: Math.floor(random() * whole.written) });
        assert.equal((yield* Effect.flip(show(scene, cut))).reason, "disconnected");
        // The bridge powers the display, so both start afresh.
        yield* Effect.sleep(1000);
        cut.emulator.advance(cut.nowUs());
        cut.emulator.powerCycle();
        const again = Object.assign(scene.createBridge(seed), { emulator: cut.emulator });
        yield* show(scene, again);
        scene.assertShown(again);
      }
    }));
}

test("a lost acknowledgement is an error, and the next run shows the picture", () =>
  runOnVirtualTime(function* () {
    const scene = SCENES.ezdisplay;
    const bridge = Object.assign(scene.createBridge(0), { lostAcks: 1 });
    assert.equal((yield* Effect.flip(show(scene, bridge))).reason, "no-answer");
    yield* show(scene, bridge);
    scene.assertShown(bridge);
  }));
