import assert from "node:assert/strict";
import { test } from "node:test";
import { COMMANDS as EZDISPLAY } from "@ledwire/ezdisplay";
import { COMMANDS as MAX7219 } from "@ledwire/max7219";
import { COMMANDS as SC4DLITE } from "@ledwire/sc4dlite";
import { COMMANDS as SCD558X } from "@ledwire/scd558x";
import { COMMANDS as SCDM88 } from "@ledwire/scdm88";
import { assertRefusesCleanly, hexOf, sender } from "./test-support.ts";

test("every display's commands refuse an argument too many or too few", () => {
  for (const { parameters, encode } of [...EZDISPLAY, ...MAX7219, ...SC4DLITE, ...SCD558X, ...SCDM88]) {
    const fewest = parameters.filter((parameter) => parameter.default === undefined).length;
    for (const count of [fewest - 1, parameters.length + 1].filter((count) => count >= 0)) {
      const write = (out) => encode(out, Array(count).fill(1), { modules: 1 });
      assertRefusesCleanly(write, "length", new RegExp(`it has ${count} arguments, needs `));
    }
  }
});

test("an argument that has a default may be left out", () => {
  assert.deepEqual(hexOf(sender(MAX7219)("no-op", [], { modules: 1 })), ["00 00"]);
});
