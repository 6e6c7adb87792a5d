import type { Bitmap } from "@ledwire/core";

// These loops move four modules at once, as the four bytes of a word. Where one takes `from` and `step`, it reads
// eight rows of words: the first at index `from`, the others `step` apart. `| 0` spares the engines an overflow check.

/** Exchanges the rows and columns of whole 8x8 tiles, leaving each as it is, so that a turned wall's runs lie flat. */
export function exchangeTiles(target: Bitmap, { words, width, height, stride }: Bitmap): void {
  const { words: out, stride: outStride } = target;
  const down = 8 * outStride;
  for (let y = 0; y < height; y += 32) {
    // Below the picture, the first tile is read again: what it puts past the target's edge is never used.
    const second = y + 8 < height ? 8 * stride : 0;
    const third = y + 16 < height ? 16 * stride : 0;
    const fourth = y + 24 < height ? 24 * stride : 0;
    for (let x = 0; x < width; x += 32) {
      const left = width - x;
      let i = y * stride + (x >> 5);
      let to = x * outStride + (y >> 5);
      for (const end = to + down; to < end; to = (to + outStride) | 0, i = (i + stride) | 0) {
        const a = words[i];
        const b = words[(i + second) | 0];
        const c = words[(i + third) | 0];
        const d = words[(i + fourth) | 0];
        const ab = (a ^ (b >>> 8)) & 0xff00ff;
        const cd = (c ^ (d >>> 8)) & 0xff00ff;
        const even = (a ^ ab ^ ((c ^ cd) >>> 16)) & 0xffff;
        out[to] = a ^ ab ^ even;
        if (left === 8) continue;
        const odd = (b ^ (ab << 8) ^ ((d ^ (cd << 8)) >>> 16)) & 0xffff;
        let at = (to + down) | 0;
        out[at] = b ^ (ab << 8) ^ odd;
        at = (at + down) | 0;
        if (left > 16) out[at] = c ^ cd ^ (even << 16);
        if (left > 24) out[(at + down) | 0] = d ^ (cd << 8) ^ (odd << 16);
      }
    }
  }
}

/** Copies a run that starts `shift` bits into a word, so that it starts on one: eight rows of `count` words. */
export function alignRun(
  strip: Int32Array,
  count: number,
  words: Int32Array,
  from: number,
  step: number,
  shift: number,
): void {
  for (let row = 0, to = 0; row < 8; row++) {
    for (let n = 0, i = from + row * step; n < count; n++, i++) {
      strip[to++] = (words[i] << shift) | (i + 1 < words.length ? words[i + 1] >>> -shift : 0);
    }
  }
}

/**
 * Transposes each module's 8x8 bits by exchanging ever smaller off-diagonal squares. With `lastOnTop`, the last row is
 * taken first.
 */
// biome-ignore format: one exchange a line
export function transposeRun(strip: Int32Array, count: number, words: Int32Array, from: number, step: number, lastOnTop: number): void {
  const first = lastOnTop ? 7 * step : 0;
  const second = lastOnTop ? 0 : step;
  for (let n = 0; n < count; n++) {
    let i = (from + n) | 0;
    let r0 = words[(i + first) | 0];
    i = (i + second) | 0; let r1 = words[i];
    i = (i + step) | 0; let r2 = words[i];
    i = (i + step) | 0; let r3 = words[i];
    i = (i + step) | 0; let r4 = words[i];
    i = (i + step) | 0; let r5 = words[i];
    i = (i + step) | 0; let r6 = words[i];
    i = (i + step) | 0; let r7 = words[i];
    let t = (r0 ^ (r4 >>> 4)) & 0x0f0f0f0f; r0 ^= t; r4 ^= t << 4;
    t = (r1 ^ (r5 >>> 4)) & 0x0f0f0f0f; r1 ^= t; r5 ^= t << 4;
    t = (r2 ^ (r6 >>> 4)) & 0x0f0f0f0f; r2 ^= t; r6 ^= t << 4;
    t = (r3 ^ (r7 >>> 4)) & 0x0f0f0f0f; r3 ^= t; r7 ^= t << 4;
    t = (r0 ^ (r2 >>> 2)) & 0x33333333; r0 ^= t; r2 ^= t << 2;
    t = (r1 ^ (r3 >>> 2)) & 0x33333333; r1 ^= t; r3 ^= t << 2;
    t = (r4 ^ (r6 >>> 2)) & 0x33333333; r4 ^= t; r6 ^= t << 2;
    t = (r5 ^ (r7 >>> 2)) & 0x33333333; r5 ^= t; r7 ^= t << 2;
    t = (r0 ^ (r1 >>> 1)) & 0x55555555; r0 ^= t; r1 ^= t << 1;
    t = (r2 ^ (r3 >>> 1)) & 0x55555555; r2 ^= t; r3 ^= t << 1;
    t = (r4 ^ (r5 >>> 1)) & 0x55555555; r4 ^= t; r5 ^= t << 1;
    t = (r6 ^ (r7 >>> 1)) & 0x55555555; r6 ^= t; r7 ^= t << 1;
    i = n; strip[i] = r0;
    i = (i + count) | 0; strip[i] = r1;
    i = (i + count) | 0; strip[i] = r2;
    i = (i + count) | 0; strip[i] = r3;
    i = (i + count) | 0; strip[i] = r4;
    i = (i + count) | 0; strip[i] = r5;
    i = (i + count) | 0; strip[i] = r6;
    i = (i + count) | 0; strip[i] = r7;
  }
}
