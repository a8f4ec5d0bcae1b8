/* The library in a program that is already running: `bench_repeat DIGITS THREADS FILE` solves one
 * polynomial afresh several times, and prints the number of roots and the least seconds. */
#include <math.h>
#include <stdlib.h>

#include <bitroot.h>

#include "tests/bench/timing.h"

enum { REPEATS = 8 };

static double time_solving(bitroot_roots *roots, const char *text, const bitroot_options *options) {
    bitroot_poly *poly;
    if (bitroot_poly_from_string(&poly, text, NULL) != BITROOT_OK)
        exit(EXIT_FAILURE);
    const double start = now();
    if (bitroot_isolate(roots, poly, options, NULL) != BITROOT_OK)
        exit(EXIT_FAILURE);
    const double seconds = now() - start;
    bitroot_poly_free(poly);
    return seconds;
}

int main(int argc, char **argv) {
    keep_freed_memory();
    char *text = NULL;
    size_t size = 0;
    bitroot_options *options = bitroot_options_new();
    bitroot_roots *roots = bitroot_roots_new();
    FILE *file = argc == 4 ? fopen(argv[3], "r") : NULL;
    if (!file || !options || !roots || getline(&text, &size, file) < 0 || fclose(file) != 0)
        exit(EXIT_FAILURE);
    bitroot_options_set_digits(options, strtol(argv[1], NULL, 10));
    bitroot_options_set_threads(options, (unsigned)strtoul(argv[2], NULL, 10));
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++)
        best = fmin(best, time_solving(roots, text, options));
    printf("%zu %.9f\n", bitroot_roots_count(roots), best);
    bitroot_roots_free(roots);
    bitroot_options_free(options);
    free(text);
    return EXIT_SUCCESS;
}
