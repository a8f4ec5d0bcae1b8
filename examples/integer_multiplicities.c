/* Integer coefficients give multiplicities: (x - 1)^3 (x^2 - 2)^2, expanded. */
#include <math.h>
#include <stdlib.h>

#include <bitroot.h>

static const long coefficients[] = {-4, 12, -8, -8, 11, -1, -3, 1}; /* constant term first */

/* Prints a root, and tells whether it is the one expected. */
static bool show(bitroot_root *root, double expected, size_t multiplicity) {
    gmp_printf("[%Qd, %Qd] holds ", bitroot_root_lo(root), bitroot_root_hi(root));
    double value;
    if (bitroot_root_to_double(&value, root, MPFR_RNDN, NULL, NULL) != BITROOT_OK)
        return false;
    printf("%.17g, of multiplicity %zu\n", value, bitroot_root_multiplicity(root));
    return value == expected && bitroot_root_multiplicity(root) == multiplicity;
}

int main(void) {
    bitroot_error error = {.message = "out of memory"};
    bitroot_poly *poly = NULL;
    bitroot_roots *roots = bitroot_roots_new();
    bool ok = roots && bitroot_poly_from_longs(&poly, coefficients, 8, &error) == BITROOT_OK &&
              bitroot_isolate(roots, poly, NULL, &error) == BITROOT_OK;
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    ok = ok && bitroot_roots_count(roots) == 3 && show(bitroot_roots_at(roots, 0), -sqrt(2), 2) &&
         show(bitroot_roots_at(roots, 1), 1, 3) && show(bitroot_roots_at(roots, 2), sqrt(2), 2);
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
