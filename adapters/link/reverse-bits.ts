/** A byte with its bits in the opposite order. Few SPI masters can send the low bit first, so ports do this instead. */
export function reverseBits(byte: number): number {
  const halves = ((byte & 0xf0) >> 4) | ((byte & 0x0f) << 4);
  const pairs = ((halves & 0xcc) >> 2) | ((halves & 0x33) << 2);
  return ((pairs & 0xaa) >> 1) | ((pairs & 0x55) << 1);
}
