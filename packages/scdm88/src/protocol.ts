export const SHOW_CHARACTER = 0xfe;
export const SCROLL_MESSAGE = 0xfd;
export const SHOW_BITMAP = 0xfc;
export const ANIMATE_MESSAGE = 0xfb;
export const SPEED = 0xfa;
export const SAVE_SCREEN = 0xf9;
export const ANIMATION = 0xf8;
export const STARTUP_MODE = 0xf7;
export const DEFAULT_SPEED = 0xf6;
export const SAVE_MESSAGE = 0xf5;

export const BITMAP_BYTES = 8;
export const MAX_MESSAGE_LENGTH = 20;

/** The gap between commands. It also ends a message, which has neither a length nor a terminator. */
export const PAUSE_US = 25_000;

export const CHARACTERS = "0x20-0x7A (space to z), or 0-9 for a custom character";
export const SPEED_CODES = "0x21 (fastest), 0x29, 0x31 or 0x39 (slowest)";

/** Whether a code is a custom character or is in the module's font. */
export function isCharacter(code: number): boolean {
  return code <= 9 || (code >= 0x20 && code <= 0x7a);
}
