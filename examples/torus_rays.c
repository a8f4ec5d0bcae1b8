/* First hits of parallel rays on a torus, written as a PPM image to the path given, or torus.ppm.
 *
 * The ray of pixel (u, v) is at (u, (3v + 4s) / 5, (4v - 3s) / 5) after a distance t = s + FAR, so
 * its quartic has integer coefficients and some rays graze the torus exactly. Rays that Ferrari's
 * formula in doubles gets wrong are drawn in red. */
#include <math.h>
#include <stdlib.h>

#include <bitroot.h>

enum { MAJOR = 100, MINOR = 40, FAR = 99999, HALF_WIDTH = 150, HALF_HEIGHT = 110 };
#define MISS INFINITY
#define DEPTH_TOLERANCE 0.1 /* of a pixel */

static bitroot_error error;

static void check(bitroot_status status) {
    if (status != BITROOT_OK) {
        fprintf(stderr, "%s: %s\n", bitroot_status_name(status), error.message);
        exit(EXIT_FAILURE);
    }
}

/* 25 ((|p|^2 + MAJOR^2 - MINOR^2)^2 - 4 MAJOR^2 (x^2 + y^2)) along the ray, in powers of t. */
static void ray_quartic(mpz_t c[5], long u, long v) {
    const long major = MAJOR, minor = MINOR, ring = 4 * major * major;
    const long k = u * u + v * v + major * major - minor * minor;
    const long in_s[5] = {25 * k * k - ring * (25 * u * u + 9 * v * v), -24 * ring * v,
                          50 * k - 16 * ring, 0, 25};
    for (int i = 0; i < 5; i++)
        mpz_set_si(c[i], in_s[i]);
    for (int i = 0; i < 4; i++) {
        for (int j = 3; j >= i; j--)
            mpz_submul_ui(c[j], c[j + 1], FAR);
    }
}

/* The distance to the first hit, and its multiplicity: even for a ray that grazes. */
static double first_hit(size_t *multiplicity, mpz_t c[5], bitroot_real *start,
                        bitroot_roots *hits) {
    bitroot_poly *quartic;
    check(bitroot_poly_from_mpz(&quartic, c, 5, &error));
    check(bitroot_isolate_first(hits, quartic, start, NULL, &error));
    bitroot_poly_free(quartic);
    bitroot_root *hit = bitroot_roots_at(hits, 0);
    double t = MISS;
    if (hit)
        check(bitroot_root_to_double(&t, hit, MPFR_RNDN, NULL, &error));
    *multiplicity = hit ? bitroot_root_multiplicity(hit) : 0;
    return t;
}

/* The same by Ferrari's formula. No root is behind the start, so the first is the least. */
static double plain_first_hit(mpz_t exact[5]) {
    const double a = mpz_get_d(exact[3]) / 100, b = mpz_get_d(exact[2]) / 25;
    const double c = mpz_get_d(exact[1]) / 25, d = mpz_get_d(exact[0]) / 25;
    const double p = b - 6 * a * a, q = c - 2 * a * b + 8 * a * a * a,
                 r = d - a * c + a * a * b - 3 * a * a * a * a;
    /* The greatest root m of the resolvent cubic. */
    const double e = p * p / 36 + r / 3, f = p * p * p / 216 - p * r / 6 + q * q / 16;
    const double gap = f * f - e * e * e;
    const double m = -p / 3 + (gap >= 0 ? cbrt(f + sqrt(gap)) + cbrt(f - sqrt(gap))
                                        : 2 * sqrt(e) * cos(atan2(sqrt(-gap), f) / 3));
    const double w = sqrt(2 * fmax(m, 0));
    const double tilt = w > 1e-3 ? 2 * q / w : 2 * sqrt(p * p - 4 * r);
    /* fmin passes over the NaN of a complex pair. */
    const double least =
        fmin(-w - sqrt(-2 * (p + m) + tilt), w - sqrt(-2 * (p + m) - tilt)) / 2 - a;
    return isnan(least) ? MISS : least;
}

/* The light at a hit. Clears `right` if the hit is not on the side of the torus that faces us. */
static double shade(bool *right, double u, double v, double t) {
    const double s = t - FAR, x = u, y = (3 * v + 4 * s) / 5, z = (4 * v - 3 * s) / 5;
    const double outward = 1 - MAJOR / hypot(x, y);
    const double nx = outward * x / MINOR, ny = outward * y / MINOR, nz = z / MINOR;
    *right &= fabs(nx * nx + ny * ny + nz * nz - 1) < 1e-9 && 4 * ny - 3 * nz < 1e-9;
    return 0.3 + 0.7 * fmax(0, (-2 * nx - 3 * ny + 6 * nz) / 7);
}

static void put_pixel(FILE *image, double red, double green, double blue) {
    fprintf(image, "%c%c%c", (int)(255 * red), (int)(255 * green), (int)(255 * blue));
}

int main(int argc, char **argv) {
    const char *path = argc > 1 ? argv[1] : "torus.ppm";
    FILE *image = fopen(path, "wb");
    if (!image) {
        perror(path);
        return EXIT_FAILURE;
    }
    fprintf(image, "P6 %d %d 255\n", 2 * HALF_WIDTH + 1, 2 * HALF_HEIGHT + 1);
    bitroot_roots *hits = bitroot_roots_new();
    bitroot_real *start;
    check(hits ? bitroot_real_from_long(&start, 0, &error) : BITROOT_NO_MEMORY);
    mpz_t quartic[5];
    mpz_inits(quartic[0], quartic[1], quartic[2], quartic[3], quartic[4], NULL);

    long rays = 0, hit = 0, grazing = 0, wrong = 0;
    bool right = true;
    for (long v = HALF_HEIGHT; v >= -HALF_HEIGHT; v--) {
        for (long u = -HALF_WIDTH; u <= HALF_WIDTH; u++, rays++) {
            size_t multiplicity;
            ray_quartic(quartic, u, v);
            const double t = first_hit(&multiplicity, quartic, start, hits);
            const double plain = plain_first_hit(quartic);
            const bool grazes = multiplicity > 1;
            const bool misled = plain != t && fabs(plain - t) > DEPTH_TOLERANCE;
            const double light = t == MISS ? 0.1 : shade(&right, (double)u, (double)v, t);
            if (u == 0) /* This column cuts the tube in two discs. */
                right &= (t != MISS) == (labs(labs(v) - 3 * MAJOR / 5) <= MINOR) &&
                         grazes == (labs(labs(v) - 3 * MAJOR / 5) == MINOR);
            hit += t != MISS;
            grazing += grazes;
            wrong += misled;
            if (misled)
                put_pixel(image, 1, 0.1, 0.1);
            else
                put_pixel(image, 0.55 * light, 0.75 * light, light);
        }
    }
    printf("%ld rays: %ld hit, %ld of them grazing; doubles get %ld wrong\n", rays, hit, grazing,
           wrong);
    mpz_clears(quartic[0], quartic[1], quartic[2], quartic[3], quartic[4], NULL);
    bitroot_real_free(start);
    bitroot_roots_free(hits);
    const bool written = !ferror(image);
    return fclose(image) == 0 && written && right ? EXIT_SUCCESS : EXIT_FAILURE;
}
