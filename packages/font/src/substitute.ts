/** What to show for one character: itself, a stand-in, or `undefined` if only the fallback glyph will do. */
export function substitute(character: string, has: (codePoint: number) => boolean): string | undefined {
  const composed = character.replace(/\p{DI}/gu, "").normalize();
  return [...composed].every((part) => has(part.codePointAt(0) as number)) ? composed : undefined;
}
