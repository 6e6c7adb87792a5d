import { PNG } from "pngjs";

/** The image libraries need Node's `Buffer`. The browser build of pngjs carries one, which the bundler injects. */
export const Buffer = new PNG({ width: 1, height: 1 }).data.constructor;
