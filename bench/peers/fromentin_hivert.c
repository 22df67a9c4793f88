/* Speed baseline: the walk of Fromentin and Hivert, "Exploring the tree of numerical semigroups", on one thread.
 * A semigroup is the vector d of its decomposition numbers: d[n] counts the ways to write n = a + b with a <= b in
 * it. Removing a generator is one vector subtraction. Prints the number of semigroups of each genus. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { GENUS = 40, SIZE = 128 }; /* SIZE is at least 3 * GENUS */
typedef int8_t Bytes __attribute__((vector_size(32)));

static uint64_t counts[GENUS + 1] = {1};

/* Each d has SIZE zeros before it, so that a shifted read needs no bounds. */
static void walk(const int8_t *d, int genus, int conductor, int multiplicity) {
  int first = conductor ? conductor : 1, end = first + multiplicity;
  if (genus + 1 == GENUS) {
    int generators = 0;
    for (int x = first; x < end; x++) generators += d[x] == 1;
    counts[GENUS] += generators;
    return;
  }
  static _Alignas(32) int8_t levels[GENUS][2 * SIZE];
  int8_t *child = levels[genus] + SIZE;
  for (int x = first; x < end; x++) {
    if (d[x] != 1) continue;
    for (int n = 0; n < SIZE; n += sizeof(Bytes)) {
      Bytes own, shifted;
      memcpy(&own, d + n, sizeof own);
      memcpy(&shifted, d + n - x, sizeof shifted);
      own += shifted > 0; /* true is -1 */
      memcpy(child + n, &own, sizeof own);
    }
    counts[genus + 1]++;
    walk(child, genus + 1, x + 1, multiplicity + (x == multiplicity));
  }
}

int main(void) {
  static int8_t naturals[2 * SIZE];
  for (int n = 0; n < SIZE; n++) naturals[SIZE + n] = n / 2 + 1;
  walk(naturals + SIZE, 0, 0, 1);
  for (int genus = 0; genus <= GENUS; genus++) printf("%llu\n", (unsigned long long)counts[genus]);
}
