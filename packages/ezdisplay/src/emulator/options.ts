/**
 * The options of `EzDisplayEmulator`.
 * The order of pixels in a raw image, which the datasheet does not give.
 */
export interface EzDisplayEmulatorOptions {
  /** Whether pixels run along `rows` (default) or `columns`. */
  readonly scan?: "rows" | "columns" | undefined;
  /** The corner of the first pixel. Default `top-left`. */
  readonly origin?: "top-left" | "top-right" | "bottom-left" | "bottom-right" | undefined;
  /** With `msb-first` (default), a byte's top bit is the first of its 8 pixels in the 96-byte image. */
  readonly bitOrder?: "msb-first" | "lsb-first" | undefined;
  /** The mode the panel is in now. Default `at`, which a power cycle always brings back. */
  readonly mode?: "at" | "hex" | undefined;
  /** The quiet time that ends a burst. Default 1,000. It may exceed the 2 ms pause, since the `E` waits for it. */
  readonly silenceUs?: number | undefined;
}
