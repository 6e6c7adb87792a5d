/** Percent of full brightness. */
export type Scd558xBrightness = 100 | 53 | 40 | 27 | 20 | 13 | 6.6;

/** In the order of their control words, F0 to F6. */
export const BRIGHTNESSES: readonly Scd558xBrightness[] = [100, 53, 40, 27, 20, 13, 6.6];

export const ADDRESS = 0xa0;
export const CLEAR = 0xc0;
export const BRIGHTNESS = 0xf0;
export const LAMP_TEST = 0xf8;
export const POWER_DOWN = 0xff;

export const POSITIONS = 8;
export const ROWS = 5;
export const COLUMNS = 5;
/** A row with every dot lit. The row's number goes in the three bits above. */
export const ALL_COLUMNS = 0x1f;

/** One display's clock output can drive 15 others. */
export const MAX_MODULES = 16;

/** The 600 ns that the part needs between loads, rounded up. */
export const PAUSE_US = 1;
