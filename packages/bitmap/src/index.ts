export {
  type Bitmap,
  type BlitMode,
  blit,
  clearBitmap,
  createBitmap,
  fillRectangle,
  getPixel,
  setPixel,
} from "@ledwire/core";
export { type Dither, dither } from "./dither.ts";
export { drawCircle, drawLine, drawRectangle, drawTriangle, fillCircle, fillTriangle } from "./shapes.ts";
export { shift, wrap } from "./shift.ts";
export { fromTextArt, toTextArt } from "./text-art.ts";
export { flipX, flipY, invert, rotate, scale, transpose } from "./transforms.ts";
