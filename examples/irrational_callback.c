/* Irrational coefficients through a callback: the roots of x^5 - sqrt(2) x + pi/7. The library asks
 * for each coefficient at whatever precision it turns out to need. */
#include <stdlib.h>

#include <bitroot.h>

static bitroot_reply coefficient(mpfi_ptr out, size_t power, void *user) {
    (void)user;
    if (power == 0) {
        mpfi_const_pi(out);
        mpfi_div_ui(out, out, 7);
    } else if (power == 1) {
        mpfi_set_ui(out, 2);
        mpfi_sqrt(out, out);
        mpfi_neg(out, out);
    } else {
        mpfi_set_ui(out, power == 5);
    }
    return BITROOT_REPLY_OK;
}

int main(void) {
    bitroot_error error = {.message = "out of memory"};
    bitroot_poly *poly = NULL;
    bitroot_roots *roots = bitroot_roots_new();
    bool ok = roots &&
              bitroot_poly_from_mpfi_fn(&poly, 6, coefficient, NULL, &error) == BITROOT_OK &&
              bitroot_isolate(roots, poly, NULL, &error) == BITROOT_OK;
    for (size_t i = 0; ok && i < bitroot_roots_count(roots); i++) {
        char *digits = NULL;
        ok = bitroot_root_to_decimal(&digits, bitroot_roots_at(roots, i), 50, NULL, &error) ==
             BITROOT_OK;
        if (ok)
            puts(digits);
        free(digits);
    }
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    const bool found_all = ok && bitroot_roots_count(roots) == 3;
    bitroot_roots_free(roots);
    bitroot_poly_free(poly);
    return found_all ? EXIT_SUCCESS : EXIT_FAILURE;
}
