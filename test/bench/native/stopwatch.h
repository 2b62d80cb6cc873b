/* Times an engine's `start` and `next`. Its arguments are the blocks to time, and any word to have them written out. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void start(void);
static const float *next(void);

int main(int count, char **arguments) {
  const int blocks = atoi(arguments[1]);
  struct timespec from, to;
  start();
  for (int block = 0; block < (count > 2 ? blocks : 64); block++) {
    const float *samples = next();
    if (count > 2) fwrite(samples, sizeof *samples, BLOCK, stdout);
  }
  clock_gettime(CLOCK_MONOTONIC, &from);
  volatile float last = 0;
  for (int block = 0; count == 2 && block < blocks; block++) last = next()[BLOCK - 1];
  clock_gettime(CLOCK_MONOTONIC, &to);
  fprintf(stderr, "%f", 1e3 * (to.tv_sec - from.tv_sec) + 1e-6 * (to.tv_nsec - from.tv_nsec));
  return last != last;
}
