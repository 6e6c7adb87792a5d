import { bytesOf, screenSegments } from "../../../core/src/test-support.ts";
import { Sc4dliteEmulator } from "./index.ts";

const DRAWN =
  "_: -:g 0:abcdef 1:bc 2:abdeg 3:abcdg 4:bcfg 5:acdfg 6:acdefg 7:abc 8:abcdefg 9:abcdfg A:abcefg b:cdefg C:adef " +
  "c:deg d:bcdeg E:adefg F:aefg H:bcefg h:cefg I:ef J:bcde L:def n:ceg o:cdeg P:abefg r:eg t:defg U:bcdef u:cde " +
  "y:bcdfg °:abfg";
const READINGS = new Map(DRAWN.split(" ").map((entry) => [entry.slice(2), entry[0]]));

/** An emulator with a clock of its own. */
export function bench(options) {
  const emulator = new Sc4dliteEmulator(options);
  let nowUs = 0;
  return {
    emulator,
    /** Sends each hex string as a burst, with a second of silence after it. */
    send(...bursts) {
      for (const bytes of bursts.map(bytesOf)) {
        emulator.receive(bytes, 0, bytes.length, nowUs, 0);
        nowUs += 1e6;
        emulator.advance(nowUs);
      }
      return this;
    },
    powerCycle() {
      emulator.powerCycle();
      return this;
    },
    /** The display as a person reads it, with _ for a blank digit. */
    get text() {
      const read = (lit) => (READINGS.get(lit.replace(".", "")) ?? "?") + (lit.endsWith(".") ? "." : "");
      return screenSegments(emulator.render()).map(read).join("");
    },
    get kinds() {
      return emulator.violations.map(({ kind }) => kind).join(" ");
    },
  };
}
