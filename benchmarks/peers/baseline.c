// The plain C loops that the MAX7219 frame builder is measured against.
// Usage: baseline rows|columns MODULES MILLISECONDS < picture > nanoseconds a frame, a newline, the frame's bytes.
// The picture is one strip: eight rows of one byte a module. Data enters on the right.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// fc16: register v+1 is row v.
__attribute__((noinline)) static void encode_rows(const uint8_t *picture, int modules, uint8_t *out) {
  for (int row = 0; row < 8; row++) {
    for (int module = 0; module < modules; module++) {
      *out++ = row + 1;
      *out++ = picture[row * modules + module];
    }
  }
}

// generic: register 8-u is column u, its top bit on top.
__attribute__((noinline)) static void encode_columns(const uint8_t *picture, int modules, uint8_t *out) {
  for (int module = 0; module < modules; module++) {
    uint64_t x = 0, t;
    for (int row = 0; row < 8; row++) x = x << 8 | picture[row * modules + module];
    t = (x ^ x >> 7) & 0x00aa00aa00aa00aa, x ^= t ^ t << 7;
    t = (x ^ x >> 14) & 0x0000cccc0000cccc, x ^= t ^ t << 14;
    t = (x ^ x >> 28) & 0x00000000f0f0f0f0, x ^= t ^ t << 28;
    for (int digit = 0; digit < 8; digit++) {
      out[(digit * modules + module) * 2] = digit + 1;
      out[(digit * modules + module) * 2 + 1] = x >> 8 * digit;
    }
  }
}

static double now_ns(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  void (*encode)(const uint8_t *, int, uint8_t *) = strcmp(argv[1], "rows") == 0 ? encode_rows : encode_columns;
  int modules = atoi(argv[2]);
  uint8_t *picture = malloc(8 * modules), *out = malloc(16 * modules);
  if (fread(picture, 8, modules, stdin) != (size_t)modules) return 2;

  // The median of batches of about 16,000 modules each.
  enum { MAX_BATCHES = 20000 };
  static double batches[MAX_BATCHES];
  int count = 0, frames = 1 + 16384 / modules;
  for (double end = now_ns() + atof(argv[3]) * 1e6; count < MAX_BATCHES && (count < 5 || now_ns() < end); count++) {
    double start = now_ns();
    for (int frame = 0; frame < frames; frame++) {
      encode(picture, modules, out);
      __asm__ volatile("" : : "r"(out), "r"(picture) : "memory");
    }
    batches[count] = (now_ns() - start) / frames;
  }
  qsort(batches, count, sizeof *batches, ascending);
  printf("%f\n", batches[count / 2]);
  fwrite(out, 16, modules, stdout);
  return 0;
}
