import { createSegmentFont, type SegmentFont } from "@ledwire/core";

/** Seven-segment shapes in the chip's raw order: DP, then A to G. */
export const SEGMENT_FONT: SegmentFont = /* @__PURE__ */ createSegmentFont(".abcdefg");
