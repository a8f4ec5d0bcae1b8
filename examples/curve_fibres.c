/* The points of a plane curve above each critical x, with their multiplicities.
 *
 * The curve is y^3 + p(x) y + q(x) = 0, which is (y - x)^2 (y + 2x) + (x^2 - 2)^2 (x^2 - 3)^3. It
 * has a node at x = sqrt(2), an isolated point at -sqrt(2), cusps at +-sqrt(3), and vertical
 * tangents. Every critical x is irrational, and every fibre above one has a double root. */
#include <stdlib.h>

#include <bitroot.h>

#define P "(-3*x^2)"
#define Q "(2*x^3 + (x^2 - 2)^2 * (x^2 - 3)^3)"
#define DISCRIMINANT "4*" P "^3 + 27*" Q "^2"

static bitroot_error error;

static void check(bitroot_status status) {
    if (status != BITROOT_OK) {
        fprintf(stderr, "%s: %s\n", bitroot_status_name(status), error.message);
        exit(EXIT_FAILURE);
    }
}

static void isolate(bitroot_roots *roots, bitroot_poly *poly) {
    check(roots ? bitroot_isolate(roots, poly, NULL, &error) : BITROOT_NO_MEMORY);
    bitroot_poly_free(poly);
}

/* The polynomial in y above the root x. Its coefficients are exact algebraic numbers. */
static bitroot_poly *fibre_above(const bitroot_root *x) {
    const char *const in_x[4] = {Q, P, "0", "1"};
    bitroot_real *at, *coefficients[4];
    bitroot_poly *poly;
    check(bitroot_real_from_root(&at, x, &error));
    for (int i = 0; i < 4; i++) {
        check(bitroot_poly_from_string(&poly, in_x[i], &error));
        check(bitroot_real_from_poly_at(&coefficients[i], poly, at, &error));
        bitroot_poly_free(poly);
    }
    check(bitroot_poly_from_reals(&poly, coefficients, 4, &error));
    for (int i = 0; i < 4; i++)
        bitroot_real_free(coefficients[i]);
    bitroot_real_free(at);
    return poly;
}

static double nearest(bitroot_root *root) {
    double value;
    check(bitroot_root_to_double(&value, root, MPFR_RNDN, NULL, &error));
    return value;
}

/* Prints one fibre. Returns whether it has a double point and a simple one, and the double point
 * lies on y = x exactly if the curve is singular there. */
static bool show_fibre(bitroot_root *x, bitroot_roots *fibre) {
    const char *const kinds[] = {"vertical tangent", "node or isolated point", "cusp"};
    const size_t order_of_discriminant = bitroot_root_multiplicity(x);
    bool as_expected = bitroot_roots_count(fibre) == 2;
    size_t total = 0;
    printf("x = %9.6f:", nearest(x));
    for (size_t i = 0; i < bitroot_roots_count(fibre); i++) {
        bitroot_root *y = bitroot_roots_at(fibre, i);
        const size_t multiplicity = bitroot_root_multiplicity(y);
        int order;
        check(bitroot_root_compare(&order, y, x, NULL, &error));
        as_expected &= (order == 0) == (multiplicity == 2 && order_of_discriminant > 1);
        total += multiplicity;
        printf("  y = %9.6f (x%zu)", nearest(y), multiplicity);
    }
    printf("  %s\n", order_of_discriminant <= 3 ? kinds[order_of_discriminant - 1] : "other");
    return as_expected && total == 3;
}

int main(void) {
    bitroot_roots *critical = bitroot_roots_new(), *fibre = bitroot_roots_new();
    bitroot_poly *discriminant;
    check(bitroot_poly_from_string(&discriminant, DISCRIMINANT, &error));
    isolate(critical, discriminant);

    bool as_expected = bitroot_roots_count(critical) == 6;
    for (size_t i = 0; i < bitroot_roots_count(critical); i++) {
        bitroot_root *x = bitroot_roots_at(critical, i);
        isolate(fibre, fibre_above(x));
        as_expected &= show_fibre(x, fibre);
    }
    bitroot_roots_free(fibre);
    bitroot_roots_free(critical);
    return as_expected ? EXIT_SUCCESS : EXIT_FAILURE;
}
