import { createSegmentFont, type SegmentFont } from "@ledwire/core";

/** Digits, letters and signs in the module's bit order, for `drawSegmentText`. */
export const SEGMENT_FONT: SegmentFont = /* @__PURE__ */ createSegmentFont("edcg.fba");
