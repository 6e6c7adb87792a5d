import { checkChoice } from "@ledwire/core";
import { COLOR_IMAGE_BYTES, HEIGHT, MONO_IMAGE_BYTES, WIDTH } from "./protocol.ts";

/** The order of pixels in a raw image. The datasheet does not give it, so the defaults are assumed. */
export interface EzDisplayPixelOrder {
  /** Whether pixels run along rows (default) or along columns. */
  readonly scan?: "rows" | "columns" | undefined;
  /** The corner of the first pixel. Default `top-left`. */
  readonly origin?: "top-left" | "top-right" | "bottom-left" | "bottom-right" | undefined;
  /** Which bit of a byte in the 96-byte image is the first of its 8 pixels. Default `msb-first`. */
  readonly bitOrder?: "msb-first" | "lsb-first" | undefined;
}

/** Converts between frames and raw images. An image's length says which of the two kinds it is. */
export class ImageLayout {
  /** The frame index of each pixel, in the order sent. */
  private readonly pixelAt = new Uint16Array(COLOR_IMAGE_BYTES);
  /** Turns a pixel's place in its byte into its bit number, by exclusive or. */
  private readonly bitFlip: number;

  constructor(action: string, { scan = "rows", origin = "top-left", bitOrder = "msb-first" }: EzDisplayPixelOrder) {
    const byColumns = checkChoice(action, "scan", scan, ["rows", "columns"]) === 1;
    const corner = checkChoice(action, "origin", origin, ["top-left", "top-right", "bottom-left", "bottom-right"]);
    this.bitFlip = checkChoice(action, "bitOrder", bitOrder, ["lsb-first", "msb-first"]) * 7;
    for (let y = 0; y < HEIGHT; y++) {
      for (let x = 0; x < WIDTH; x++) {
        const across = corner & 1 ? WIDTH - 1 - x : x;
        const down = corner & 2 ? HEIGHT - 1 - y : y;
        this.pixelAt[byColumns ? across * HEIGHT + down : down * WIDTH + across] = y * WIDTH + x;
      }
    }
  }

  /** Fills `image` from a frame. In the 96-byte image, any colour but black is a 1. */
  pack(image: Uint8Array, frame: Uint8Array): void {
    image.fill(0);
    for (let i = 0; i < COLOR_IMAGE_BYTES; i++) {
      const color = frame[this.pixelAt[i]];
      if (image.length !== MONO_IMAGE_BYTES) image[i] = color;
      else if (color !== 0) image[i >> 3] |= 1 << ((i & 7) ^ this.bitFlip);
    }
  }

  /** Fills `frame` with what an image shows. In the 96-byte image, a 1 has the colour `ink`. */
  unpack(frame: Uint8Array, image: Uint8Array, ink: number): void {
    const mono = image.length === MONO_IMAGE_BYTES;
    for (let i = 0; i < COLOR_IMAGE_BYTES; i++) {
      frame[this.pixelAt[i]] = mono ? ((image[i >> 3] >> ((i & 7) ^ this.bitFlip)) & 1) * ink : image[i];
    }
  }
}
