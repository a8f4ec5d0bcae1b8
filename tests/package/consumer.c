/* A user's program. It calls GMP itself, to show that linking bitroot brings that along. */
#include <string.h>

#include <bitroot.h>

int main(void) {
    bitroot_poly *poly = NULL;
    bitroot_roots *roots = bitroot_roots_new();
    double last = 0;
    const bool right =
        roots && bitroot_poly_from_string(&poly, "x^2 - pi^2", NULL) == BITROOT_OK &&
        bitroot_isolate(roots, poly, NULL, NULL) == BITROOT_OK && bitroot_roots_count(roots) == 2 &&
        bitroot_root_to_double(&last, bitroot_roots_at(roots, 1), MPFR_RNDN, NULL, NULL) ==
            BITROOT_OK &&
        last == 3.141592653589793 && mpq_get_d(bitroot_root_lo(bitroot_roots_at(roots, 0))) < -3 &&
        strcmp(bitroot_version(), BITROOT_VERSION) == 0;
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    return !right;
}
