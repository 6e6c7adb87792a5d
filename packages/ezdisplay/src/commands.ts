import { type Command, defineCommands, type Parameter } from "@ledwire/core";
import { OPCODES, TEXT_FIELD } from "./opcodes.ts";
import { COLOR_IMAGE_BYTES, type EzDisplayTarget, MONO_IMAGE_BYTES } from "./protocol.ts";
import { encodeColorImage, encodeMonoImage, encodeText } from "./raw.ts";
import { append } from "./wire.ts";

type Row = Command<EzDisplayTarget>;

function imageRow(name: string, summary: string, size: number, encodeImage: typeof encodeMonoImage): Row {
  const image: Parameter = { name: "image", kind: "bytes", accepts: `${size} bytes` };
  return {
    name,
    summary,
    parameters: [image],
    encode: (out, args, target) => encodeImage(out, args[0] as readonly number[], target),
  };
}

function createCommands(): readonly Row[] {
  const rows = OPCODES.map(
    (opcode): Row => ({
      name: opcode.name,
      code: opcode.code,
      summary: opcode.summary,
      parameters: opcode.fields,
      encode: (out, args, target) => append(out, opcode, target, args[0], args[1], args[2], args[3], args[4]),
    }),
  );
  rows.push(
    imageRow("mono-image", "Shows a raw image, a bit a pixel", MONO_IMAGE_BYTES, encodeMonoImage),
    imageRow("color-image", "Shows a raw image, a colour code a pixel", COLOR_IMAGE_BYTES, encodeColorImage),
    {
      name: "text",
      summary: "Shows bare text, with no command around it",
      parameters: [TEXT_FIELD],
      encode: (out, args, target) => encodeText(out, args[0] as string, target),
    },
  );
  return defineCommands(rows);
}

/** The 51 opcodes in order, then both raw images and bare text. */
export const COMMANDS: readonly Command<EzDisplayTarget>[] = /* @__PURE__ */ createCommands();
