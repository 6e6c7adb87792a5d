/**
 * The options of `Scdm88Emulator`.
 * How the eight bytes of a bitmap map to LEDs. The datasheet's figure is lost; the defaults make its arrow whole.
 */
export interface Scdm88EmulatorOptions {
  /** With `active-low` (default), a 0 bit lights its LED. */
  readonly polarity?: "active-low" | "active-high" | undefined;
  /** Whether each byte is one of the `rows` (default) or `columns`. */
  readonly scan?: "rows" | "columns" | undefined;
  /** Byte i is line i^4 (`halves-exchanged`, default), i, i^7 or i^3; line 0 is at the top or left. */
  readonly lineOrder?: "halves-exchanged" | "in-order" | "reversed" | "halves-reversed" | undefined;
  /** With `msb-first` (default), the top bit is the left or top pixel. */
  readonly bitOrder?: "msb-first" | "lsb-first" | undefined;
  /** The quiet time that ends a message, or cuts off any other command. Default 10,000. */
  readonly silenceUs?: number | undefined;
}
