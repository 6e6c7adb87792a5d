export { createMotion } from "./create-motion.ts";
export type { Motion } from "./motion.ts";
export { type MotionOptions, SCROLLS, type Scroll, TRANSITIONS, type Transition } from "./options.ts";
export { createRoll, type RollOptions } from "./roll.ts";
export { createZones, type Zone } from "./zones.ts";
