import type { Bitmap } from "@ledwire/core";
import type { Image } from "../../images/image.ts";
import { imageToPlanes, isBlackAndWhite } from "../../images/to-planes.ts";
import type { Planes } from "../devices/device.ts";
import { type Canvas, createPlanes, tint } from "./canvas.ts";
import type { LoadedStyle } from "./options.ts";
import { invertedScene, type Picture, pictureScene, rollScene, type Scene } from "./scene.ts";
import { dotsToSegments } from "./segment-art.ts";
import { letter } from "./text.ts";

/** Something to show. */
export type Content = { readonly text: string } | { readonly bitmap: Bitmap } | { readonly image: Image };

/** Told, once for each, of things that are shown but not quite as asked. */
export type Warn = (message: string) => void;

const QUOTED_CHARACTERS = 12;

function imagePictures({ device, width, height }: Canvas, image: Image, style: LoadedStyle): Picture[] {
  const { threshold, dither, invert } = style;
  const segments = device.shape === "segments";
  const fit = segments ? "none" : style.fit;
  const palette = device.palette && style.color === undefined && !isBlackAndWhite(image) ? device.palette : undefined;
  return imageToPlanes(image, { width, height, fit, threshold, dither, invert, palette }).map(
    ({ planes, delayMs }) => ({
      planes: palette ? planes : tint(device, segments ? dotsToSegments(planes[0]) : planes[0], style.color),
      delayMs: style.speed === undefined ? delayMs : 1000 / style.speed,
    }),
  );
}

/** A rectangle of the display, and the scene that is playing in it. Times are the whole display's. */
export class Zone {
  readonly canvas: Canvas;
  readonly style: LoadedStyle;
  private readonly planes: Planes;
  private readonly warn: Warn;
  private readonly reported: Set<string>;
  private scene: Scene | undefined;
  /** The last content's own scene, if that stands still: what a roll starts from. */
  private still: Scene | undefined;
  private startMs = 0;

  /** `reported` holds the replaced characters that have been warned of; zones share it. */
  constructor(canvas: Canvas, style: LoadedStyle, warn: Warn, reported: Set<string>) {
    this.canvas = canvas;
    this.style = style;
    this.planes = createPlanes(canvas);
    this.warn = warn;
    this.reported = reported;
  }

  get lastFrameMs(): number {
    return this.startMs + (this.scene?.lastFrameMs ?? 0);
  }

  get passEndMs(): number {
    return this.startMs + (this.scene?.passMs ?? 0);
  }

  /** Checks content and returns the step that starts it, so that a refusal in any zone changes none. */
  prepare(content: Content, overrides: LoadedStyle = {}): (atMs: number) => void {
    const style = { ...this.style, ...overrides };
    const scene = this.sceneOf(content, style);
    const still = scene.nextFrameMs(0) === Infinity ? scene : undefined;
    return (atMs) => {
      this.scene = style.roll && this.still && still ? rollScene(this.canvas, this.still, still, style) : scene;
      this.still = still;
      this.startMs = atMs;
    };
  }

  draw(atMs: number): Planes {
    this.scene?.draw(this.planes, Math.max(atMs - this.startMs, 0));
    return this.planes;
  }

  nextFrameMs(atMs: number): number {
    return this.startMs + (this.scene?.nextFrameMs(Math.max(atMs - this.startMs, 0)) ?? Infinity);
  }

  private sceneOf(content: Content, style: LoadedStyle): Scene {
    const { canvas } = this;
    if ("image" in content) {
      const pictures = imagePictures(canvas, content.image, style);
      const { width, height } = pictures[0].planes[0];
      if (width > canvas.width && height > canvas.height) {
        this.warn(
          `The image is ${width}x${height} and has ${canvas.width}x${canvas.height}, so it is cut; --fit contain shrinks it`,
        );
      }
      return pictureScene(canvas, pictures, { align: "center", ...style });
    }
    const bitmap = "bitmap" in content ? content.bitmap : this.lettering(content.text, style);
    const scene = pictureScene(canvas, [{ planes: tint(canvas.device, bitmap, style.color), delayMs: 0 }], {
      // A font that is too tall is cut, with a warning; scrolling it up would never show a whole line.
      ...(bitmap.width <= canvas.width && "text" in content && bitmap.height < 2 * (style.font?.height ?? 0)
        ? { scroll: "none" }
        : {}),
      ...style,
    });
    return style.invert ? invertedScene(canvas, scene, style) : scene;
  }

  private lettering(text: string, style: LoadedStyle): Bitmap {
    const { device, height } = this.canvas;
    const { bitmap, replaced } = letter(this.canvas, text, style);
    const font = style.font ?? device.font;
    if (font && font.height > height && device.shape === "dots") {
      this.warn(`The font ${font.name} is ${font.height} rows tall and has ${height}, so text may be cut`);
    }
    const unreported = replaced.filter((character) => !this.reported.has(character));
    if (unreported.length > 0 && this.reported.size < 1000) {
      for (const character of unreported) this.reported.add(character);
      const more = unreported.length > QUOTED_CHARACTERS ? ` and ${unreported.length - QUOTED_CHARACTERS} more` : "";
      const lacking = font ? `the font ${font.name} lacks` : "seven segments cannot show";
      this.warn(`Replaced what ${lacking}: ${unreported.slice(0, QUOTED_CHARACTERS).join(" ")}${more}`);
    }
    return bitmap;
  }
}
