/* The types of Zhao, "Constructing numerical semigroups of a given genus": the sets A in 0, ..., k - 1 that hold 0 and
 * have no two members with the sum k. For each k up to the argument, prints lines "k a s n": n of them have a members,
 * and s sums of two members below k. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 63 };

static uint64_t counts[MOST + 1][MOST + 1];
static uint64_t below_k;
static int k;

/* Decides x and k - x, of which at most one is a member, and then the pairs further in. */
static void choose(int x, uint64_t members, uint64_t sums) {
  if (2 * x >= k) {
    counts[__builtin_popcountll(members)][__builtin_popcountll(sums & below_k)]++;
    return;
  }
  uint64_t with_low = members | 1ull << x, with_high = members | 1ull << (k - x);
  choose(x + 1, members, sums);
  choose(x + 1, with_low, sums | with_low << x);
  choose(x + 1, with_high, sums | with_high << (k - x));
}

int main(int count, char **arguments) {
  int last = count == 2 ? atoi(arguments[1]) : 0;
  if (last < 1 || last > MOST) return 2;
  for (k = 1; k <= last; k++) {
    memset(counts, 0, sizeof counts);
    below_k = (1ull << k) - 1;
    choose(1, 1, 1);
    for (int a = 0; a <= k; a++)
      for (int s = 0; s <= k; s++)
        if (counts[a][s]) printf("%d %d %d %llu\n", k, a, s, (unsigned long long)counts[a][s]);
  }
}
