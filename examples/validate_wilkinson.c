/* How many digits of a floating-point solver are right? This one finds the roots of Wilkinson's
 * polynomial (x - 1)(x - 2)...(x - 20) in doubles, and bitroot judges what it prints. */
#include <stdlib.h>

#include <bitroot.h>

#define DEGREE 20

/* Newton's method from the right, dividing out the roots found so far as Maehly does. */
static void solve_in_doubles(double roots[DEGREE], mpz_t coefficients[DEGREE + 1]) {
    for (int found = 0; found < DEGREE; found++) {
        double x = found ? roots[found - 1] - 0.5 : DEGREE + 1;
        for (int step = 0; step < 50; step++) {
            double value = 0, slope = 0;
            for (int i = DEGREE; i >= 0; i--) {
                slope = slope * x + value;
                value = value * x + mpz_get_d(coefficients[i]);
            }
            for (int i = 0; i < found; i++)
                slope -= value / (x - roots[i]);
            x -= value / slope;
        }
        roots[found] = x;
    }
}

/* The number of faults in the roots when printed to so many places, or -1 after a failure. */
static long count_faults(bitroot_poly *poly, const double roots[DEGREE], int places) {
    bitroot_error error = {.message = "out of memory"};
    bitroot_claims *claims = bitroot_claims_new();
    bool ok = claims != NULL;
    for (int i = 0; ok && i < DEGREE; i++) {
        char decimal[40];
        snprintf(decimal, sizeof decimal, "%.*f", places, roots[i]);
        ok = bitroot_claims_add_decimal(claims, decimal, &error) == BITROOT_OK;
    }
    bitroot_verdict *verdict = NULL;
    ok = ok && bitroot_validate(&verdict, poly, claims, NULL, &error) == BITROOT_OK;
    const long faults = ok ? (long)bitroot_verdict_count(verdict) : -1;
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    else if (bitroot_verdict_confirmed(verdict))
        printf("%2d places: confirmed\n", places);
    else
        printf("%2d places: %ld faults; first, %s\n", places, faults,
               bitroot_finding_message(bitroot_verdict_at(verdict, 0)));
    bitroot_verdict_free(verdict);
    bitroot_claims_free(claims);
    return faults;
}

int main(void) {
    mpz_t coefficients[DEGREE + 1];
    for (int i = 0; i <= DEGREE; i++)
        mpz_init_set_ui(coefficients[i], i == 0);
    for (long root = 1; root <= DEGREE; root++) {
        for (long i = root; i >= 0; i--) {
            mpz_mul_si(coefficients[i], coefficients[i], -root);
            if (i > 0)
                mpz_add(coefficients[i], coefficients[i], coefficients[i - 1]);
        }
    }
    double roots[DEGREE];
    solve_in_doubles(roots, coefficients);

    /* Doubles carry 16 digits, but only the first decimal place of the middle roots survives. */
    bitroot_poly *poly;
    const bool ok = bitroot_poly_from_mpz(&poly, coefficients, DEGREE + 1, NULL) == BITROOT_OK &&
                    count_faults(poly, roots, 1) == 0 && count_faults(poly, roots, 6) > 0 &&
                    count_faults(poly, roots, 12) > 0;
    bitroot_poly_free(poly);
    for (int i = 0; i <= DEGREE; i++)
        mpz_clear(coefficients[i]);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
