export { decodeImage } from "./decode.ts";
export type { Image, ImageFormat, ImageFrame } from "./image.ts";
export { GifRecorder } from "./leds/gif-recorder.ts";
export { LedPainter, type PainterOptions } from "./leds/painter.ts";
export { screenToPng } from "./leds/png.ts";
export { FITS, type Fit } from "./resample.ts";
export { imageToPlanes, isBlackAndWhite, type PlanesFrame, type PlanesOptions } from "./to-planes.ts";
