import { type Command, defineCommands, type Parameter } from "@ledwire/core";
import {
  encodeAnimateMessage,
  encodeAnimation,
  encodeDefaultSpeed,
  encodeSaveMessage,
  encodeSaveScreen,
  encodeScrollMessage,
  encodeShowBitmap,
  encodeShowCharacter,
  encodeSpeed,
  encodeStartupMode,
  type Scdm88Animation,
  type Scdm88Speed,
  type Scdm88StartupMode,
} from "./encode.ts";
import {
  ANIMATE_MESSAGE,
  ANIMATION,
  CHARACTERS,
  DEFAULT_SPEED,
  SAVE_MESSAGE,
  SAVE_SCREEN,
  SCROLL_MESSAGE,
  SHOW_BITMAP,
  SHOW_CHARACTER,
  SPEED,
  SPEED_CODES,
  STARTUP_MODE,
} from "./protocol.ts";

/** A lone digit is a stored page, as in the datasheet; the glyph "1" is 0x31. */
const CUSTOM_CHARACTERS = { 0: 0, 1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 6: 6, 7: 7, 8: 8, 9: 9 };
const MESSAGE: readonly Parameter[] = [
  { name: "message", kind: "text", accepts: "1-20 characters, space to z; codes 0-9 are the custom characters" },
];
const SPEED_CODE: readonly Parameter[] = [{ name: "speed", kind: "number", accepts: SPEED_CODES }];

/** The datasheet's ten commands. A line has one module, so they ignore their target. */
export const COMMANDS: readonly Command<unknown>[] = /* @__PURE__ */ defineCommands([
  {
    name: "show-character",
    code: SHOW_CHARACTER,
    summary: "Shows one character",
    parameters: [{ name: "character", kind: "character", accepts: CHARACTERS, names: CUSTOM_CHARACTERS }],
    encode: (out, args) => encodeShowCharacter(out, args[0] as number),
  },
  {
    name: "scroll-message",
    code: SCROLL_MESSAGE,
    summary: "Scrolls a message from right to left",
    parameters: MESSAGE,
    encode: (out, args) => encodeScrollMessage(out, args[0] as string),
  },
  {
    name: "show-bitmap",
    code: SHOW_BITMAP,
    summary: "Shows a bitmap, its bytes sent untouched",
    parameters: [{ name: "bitmap", kind: "bytes", accepts: "8 bytes" }],
    encode: (out, args) => encodeShowBitmap(out, args[0] as readonly number[]),
  },
  {
    name: "animate-message",
    code: ANIMATE_MESSAGE,
    summary: "Shows a message one character at a time",
    parameters: MESSAGE,
    encode: (out, args) => encodeAnimateMessage(out, args[0] as string),
  },
  {
    name: "speed",
    code: SPEED,
    summary: "Sets the speed of messages and animations",
    parameters: SPEED_CODE,
    encode: (out, args) => encodeSpeed(out, args[0] as Scdm88Speed),
  },
  {
    name: "save-screen",
    code: SAVE_SCREEN,
    summary: "Saves what is shown as a custom character",
    parameters: [{ name: "page", kind: "number", accepts: "0-9" }],
    persistent: true,
    encode: (out, args) => encodeSaveScreen(out, args[0] as number),
  },
  {
    name: "animation",
    code: ANIMATION,
    summary: "Plays a built-in arrow animation",
    parameters: [{ name: "animation", kind: "number", accepts: "0 up, 1 down, 2 right, 3 left" }],
    encode: (out, args) => encodeAnimation(out, args[0] as Scdm88Animation),
  },
  {
    name: "startup-mode",
    code: STARTUP_MODE,
    summary: "Chooses what the module does at power-up",
    parameters: [
      { name: "mode", kind: "number", accepts: "0 custom character 0, 1 scroll, 2 animate, 3-6 animations 0-3" },
    ],
    persistent: true,
    encode: (out, args) => encodeStartupMode(out, args[0] as Scdm88StartupMode),
  },
  {
    name: "default-speed",
    code: DEFAULT_SPEED,
    summary: "Sets the speed at power-up",
    parameters: SPEED_CODE,
    persistent: true,
    encode: (out, args) => encodeDefaultSpeed(out, args[0] as Scdm88Speed),
  },
  {
    name: "save-message",
    code: SAVE_MESSAGE,
    summary: "Saves the message for start-up modes 1 and 2",
    parameters: MESSAGE,
    persistent: true,
    encode: (out, args) => encodeSaveMessage(out, args[0] as string),
  },
]);
