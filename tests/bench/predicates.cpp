// Predicates on roots, timed beside CGAL's Algebraic_kernel_d_1, as a Markdown table. Each time
// runs from arrays of integers to the last answer. The exit status says whether all answers agreed.
// With --check, each case runs once, on fewer polynomials.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <random>
#include <stdexcept>
#include <vector>

#if !defined(__clang__) && __GNUC__ >= 12 // GCC misreads CGAL's reference counts.
#pragma GCC diagnostic ignored "-Wuse-after-free"
#endif

#include <CGAL/Algebraic_kernel_d_1.h>
#include <CGAL/Gmpz.h>
#include <CGAL/polynomial_utils.h>

#include <bitroot.h>

namespace {

using Kernel = CGAL::Algebraic_kernel_d_1<CGAL::Gmpz>;
using CgalPoly = Kernel::Polynomial_1;

using Poly = std::unique_ptr<bitroot_poly, decltype(&bitroot_poly_free)>;
using Real = std::unique_ptr<bitroot_real, decltype(&bitroot_real_free)>;
using Roots = std::unique_ptr<bitroot_roots, decltype(&bitroot_roots_free)>;

using Coefficients = std::vector<long>;
using Pairs = std::vector<std::pair<Coefficients, Coefficients>>;
using Answers = std::vector<int>;

bitroot_error error;

void check(bitroot_status status) {
    if (status != BITROOT_OK)
        throw std::runtime_error(error.message);
}

Roots new_roots() {
    Roots roots(bitroot_roots_new(), bitroot_roots_free);
    if (!roots)
        throw std::bad_alloc();
    return roots;
}

Poly new_poly(const Coefficients &coefficients) {
    bitroot_poly *poly;
    check(bitroot_poly_from_longs(&poly, coefficients.data(), coefficients.size(), &error));
    return {poly, bitroot_poly_free};
}

// No coefficient is zero.
Coefficients random_poly(std::mt19937_64 &random, size_t degree, int bits) {
    Coefficients poly(degree + 1);
    for (long &coefficient : poly) {
        const long size = 1 + static_cast<long>(random() % ((1UL << bits) - 1));
        coefficient = random() % 2 ? size : -size;
    }
    return poly;
}

Coefficients product(const Coefficients &a, const Coefficients &b) {
    Coefficients result(a.size() + b.size() - 1);
    for (size_t i = 0; i < a.size(); i++) {
        for (size_t j = 0; j < b.size(); j++)
            result[i + j] += a[i] * b[j];
    }
    return result;
}

// Ends of opposite signs give a real root.
Coefficients with_real_root(Coefficients poly) {
    poly.front() = -std::labs(poly.front());
    poly.back() = std::labs(poly.back());
    return poly;
}

// Pairs with coefficients of about 32 bits. Tied pairs share a factor of half their degree.
Pairs random_pairs(size_t count, size_t degree, bool tied) {
    std::mt19937_64 random(degree);
    Pairs pairs(count);
    for (auto &pair : pairs) {
        const Coefficients common =
            tied ? with_real_root(random_poly(random, degree / 2, 16)) : Coefficients{1};
        for (Coefficients *poly : {&pair.first, &pair.second}) {
            const size_t rest = degree + 1 - common.size();
            *poly = product(common, with_real_root(random_poly(random, rest, tied ? 16 : 32)));
        }
    }
    return pairs;
}

// Solves the first of each pair. At each root it compares with every root of the second, or takes
// the sign of the second.
Answers ours(const Pairs &pairs, bool compare) {
    const Roots first = new_roots(), second = new_roots();
    Answers answers;
    for (const auto &pair : pairs) {
        const Poly f = new_poly(pair.first), g = new_poly(pair.second);
        check(bitroot_isolate(first.get(), f.get(), nullptr, &error));
        if (compare)
            check(bitroot_isolate(second.get(), g.get(), nullptr, &error));
        for (size_t i = 0; bitroot_root *a = bitroot_roots_at(first.get(), i); i++) {
            if (!compare)
                check(bitroot_poly_sign_at_root(&answers.emplace_back(), g.get(), a, nullptr,
                                                &error));
            for (size_t j = 0; bitroot_root *b = bitroot_roots_at(second.get(), j); j++)
                check(bitroot_root_compare(&answers.emplace_back(), a, b, nullptr, &error));
        }
    }
    return answers;
}

// Solve_1 without multiplicities, told that its input is square-free, is CGAL's fastest route. It
// also returns the roots in ascending order.
Answers theirs(const Pairs &pairs, bool compare) {
    const Kernel kernel;
    Answers answers;
    for (const auto &pair : pairs) {
        const CgalPoly f(pair.first.begin(), pair.first.end());
        const CgalPoly g(pair.second.begin(), pair.second.end());
        std::vector<Kernel::Algebraic_real_1> first, second;
        kernel.solve_1_object()(f, true, std::back_inserter(first));
        if (compare)
            kernel.solve_1_object()(g, true, std::back_inserter(second));
        for (const auto &a : first) {
            if (!compare)
                answers.push_back(kernel.sign_at_1_object()(g, a));
            for (const auto &b : second)
                answers.push_back(kernel.compare_1_object()(a, b));
        }
    }
    return answers;
}

// The least time of `repeats` runs.
template <typename Work>
double seconds(int repeats, Work work) {
    double least = 0;
    for (int i = 0; i < repeats; i++) {
        const auto start = std::chrono::steady_clock::now();
        work();
        const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
        least = i == 0 || time.count() < least ? time.count() : least;
    }
    return least;
}

void race(size_t degree, bool compare, bool tied, bool quick) {
    const Pairs pairs = random_pairs(quick ? 20 : 200, degree, tied);
    const int repeats = quick ? 1 : 5;
    const double microseconds = 1e6 / static_cast<double>(pairs.size());
    Answers our_answers, their_answers;
    const double our_time = seconds(repeats, [&] { our_answers = ours(pairs, compare); });
    const double their_time = seconds(repeats, [&] { their_answers = theirs(pairs, compare); });
    if (our_answers != their_answers)
        throw std::runtime_error("bitroot and CGAL disagree");
    std::printf("| solve, then %s | %s | %zu | %.2f | %.1f | %.1f |\n",
                compare ? "compare" : "sign", tied ? "ties" : "generic", degree,
                our_time * microseconds, their_time * microseconds, their_time / our_time);
}

// curve[i] is the coefficient of y^i, a polynomial in x.
using Curve = std::vector<Coefficients>;

Poly discriminant(const Curve &curve) {
    std::vector<CgalPoly> in_x;
    in_x.reserve(curve.size());
    for (const Coefficients &coefficient : curve)
        in_x.emplace_back(coefficient.begin(), coefficient.end());
    const CGAL::Polynomial<CgalPoly> f(in_x.begin(), in_x.end());
    const CgalPoly resultant = CGAL::resultant(f, CGAL::differentiate(f));
    const std::unique_ptr<mpz_t[]> views(new mpz_t[resultant.degree() + 1]);
    for (int i = 0; i <= resultant.degree(); i++)
        *views[i] = *resultant[i].mpz();
    bitroot_poly *poly;
    check(bitroot_poly_from_mpz(&poly, views.get(), resultant.degree() + 1, &error));
    return {poly, bitroot_poly_free};
}

Poly fibre_above(const Curve &curve, const bitroot_root *x) {
    bitroot_real *made;
    check(bitroot_real_from_root(&made, x, &error));
    const Real at(made, bitroot_real_free);
    std::vector<Real> owned;
    std::vector<bitroot_real *> coefficients;
    for (const Coefficients &in_x : curve) {
        check(bitroot_real_from_poly_at(&made, new_poly(in_x).get(), at.get(), &error));
        owned.emplace_back(made, bitroot_real_free);
        coefficients.push_back(made);
    }
    bitroot_poly *poly;
    check(bitroot_poly_from_reals(&poly, coefficients.data(), coefficients.size(), &error));
    return {poly, bitroot_poly_free};
}

// Returns how many critical fibres there are. Above a simple root of the discriminant lies exactly
// one multiple point, which is double and real.
size_t solve_fibres(const Curve &curve) {
    const Roots critical = new_roots(), fibre = new_roots();
    check(bitroot_isolate(critical.get(), discriminant(curve).get(), nullptr, &error));
    for (size_t i = 0; const bitroot_root *x = bitroot_roots_at(critical.get(), i); i++) {
        check(bitroot_isolate(fibre.get(), fibre_above(curve, x).get(), nullptr, &error));
        size_t excess = 0;
        for (size_t j = 0; const bitroot_root *y = bitroot_roots_at(fibre.get(), j); j++)
            excess += bitroot_root_multiplicity(y) - 1;
        if (bitroot_root_multiplicity(x) != 1 || excess != 1)
            throw std::runtime_error("a critical fibre has the wrong multiplicities");
    }
    return bitroot_roots_count(critical.get());
}

void time_fibres(unsigned seed, bool quick) {
    const size_t degree = 6;
    std::mt19937_64 random(seed);
    Curve curve;
    for (size_t i = 0; i <= degree; i++)
        curve.push_back(random_poly(random, degree - i, 10));
    size_t count = 0;
    const double time = seconds(quick ? 1 : 3, [&] { count = solve_fibres(curve); });
    std::printf("| %u | %zu | %.1f |\n", seed, count, 1e3 * time);
}

} // namespace

int main(int argc, char **argv) try {
    const bool quick = argc == 2 && std::strcmp(argv[1], "--check") == 0;
    if (argc > 1 && !quick)
        throw std::runtime_error("the only option is --check");
    std::puts("| Task | Input | Degree | bitroot (µs) | CGAL (µs) | Ratio |");
    std::puts("|---|---|--:|--:|--:|--:|");
    for (const bool tied : {false, true}) {
        for (const bool compare : {true, false}) {
            for (const size_t degree : {4, 10, 30})
                race(degree, compare, tied, quick);
        }
    }
    std::puts("\n| Curve of degree 6, 10-bit coefficients | Critical fibres | All, with the "
              "resultant (ms) |");
    std::puts("|--:|--:|--:|");
    for (unsigned seed = 1; seed <= (quick ? 1 : 5); seed++)
        time_fibres(seed, quick);
    return EXIT_SUCCESS;
} catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return EXIT_FAILURE;
}
