export { decodeImage } from "./decode.ts";
export type { Image, ImageFormat, ImageFrame } from "./image.ts";
export { FITS, type Fit } from "./resample.ts";
export { imageToPlanes, isBlackAndWhite, type PlanesFrame, type PlanesOptions } from "./to-planes.ts";
