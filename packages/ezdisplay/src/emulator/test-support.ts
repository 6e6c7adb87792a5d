import { romGlyphRow } from "@ledwire/core";
import { screenRows } from "../../../core/src/test-support.ts";
import { EzDisplayEmulator } from "./index.ts";

export const BYTE_US = 10e6 / 115_200;
export const wire = (frame) => Uint8Array.from(frame, (item) => item.charCodeAt?.(0) ?? item);

/** A host that waits for each E, or for 5 ms if none is due, and then for 2 ms. */
export class Host {
  nowUs = 0;
  acks = 0;

  constructor(options) {
    this.panel = new EzDisplayEmulator(options);
  }

  /** Sends at the present time, and does not wait. */
  put(frame) {
    this.panel.receive(wire(frame), 0, frame.length, this.nowUs, 0);
    this.nowUs += frame.length * BYTE_US;
    return this;
  }

  wait(us) {
    this.nowUs += us;
    this.acks += this.panel.advance(this.nowUs);
    return this;
  }

  waitForAck(thenUs = 2000) {
    return this.wait((this.panel.ackAtUs === Infinity ? 5000 : Math.max(this.panel.ackAtUs - this.nowUs, 0)) + thenUs);
  }

  send(...frames) {
    for (const frame of frames) this.put(frame).waitForAck();
    return this;
  }

  get kinds() {
    return this.panel.violations.map((violation) => violation.kind);
  }

  get codes() {
    return Array.from({ length: 768 }, (_, i) => this.panel.colorCodeAt(i % 96, Math.floor(i / 96)));
  }

  /** The box round the lit pixels, as [left, top, right, bottom]. */
  get box() {
    const lit = this.codes.flatMap((code, i) => (code ? [i] : []));
    const xs = lit.map((i) => i % 96);
    return lit.length ? [Math.min(...xs), Math.floor(lit[0] / 96), Math.max(...xs), Math.floor(lit.at(-1) / 96)] : [];
  }

  rows(left = 0, width = 96) {
    return screenRows(this.panel.render()).map((row) => row.slice(left, left + width));
  }

  /** Just the box round the lit pixels. */
  get art() {
    const [left, top, right, bottom] = this.box;
    return this.rows(left, right - left + 1)
      .slice(top, bottom + 1)
      .join(" ");
  }
}

export const sent = (...frames) => new Host().send(...frames);
export const sentInHex = (...frames) => new Host({ mode: "hex" }).send(...frames);

/** The whole panel with text in cells 6 pixels wide. */
export function textRows(text) {
  return Array.from({ length: 8 }, (_, y) =>
    [...text.padEnd(16)]
      .map((character) => ((y < 7 ? romGlyphRow(character.charCodeAt(0), y) : 0) << 1).toString(2).padStart(6, "0"))
      .join("")
      .replace(/./g, (bit) => ".#"[bit]),
  );
}
