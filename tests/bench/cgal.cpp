// CGAL's bit-stream Descartes method as a peer: `bench_cgal integer|surd FILE` prints the number of
// real roots and the seconds of one pass. Each line is a polynomial's coefficients, constant term
// first. With `surd` there are two lines, p and q, for the one polynomial p + sqrt(2) q.
#include <chrono>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#define CGAL_USE_MPFI 1
#include <CGAL/config.h>

#include <CGAL/GMP_arithmetic_kernel.h>

#include <CGAL/Algebraic_kernel_d/Bitstream_coefficient_kernel.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes.h>
#include <CGAL/Algebraic_kernel_d/Bitstream_descartes_rndl_tree_traits.h>
#include <CGAL/Polynomial.h>
#include <CGAL/Sqrt_extension.h>

namespace {

using Row = std::vector<CGAL::Gmpz>;
using Clock = std::chrono::steady_clock;

std::vector<Row> read_rows(const char *path) {
    std::vector<Row> rows;
    std::ifstream file(path);
    for (std::string line, word; std::getline(file, line);) {
        Row &row = rows.emplace_back();
        for (std::istringstream words(line); words >> word;)
            row.emplace_back(word);
    }
    return rows;
}

template <class Coefficient>
void measure(const std::vector<std::vector<Coefficient>> &rows) {
    namespace inner = CGAL::internal;
    using Kernel = inner::Bitstream_coefficient_kernel<Coefficient>;
    using Search = inner::Bitstream_descartes<inner::Bitstream_descartes_rndl_tree_traits<Kernel>>;
    std::vector<CGAL::Polynomial<Coefficient>> polys;
    polys.reserve(rows.size());
    for (const auto &row : rows)
        polys.emplace_back(row.begin(), row.end());

    long passes = 0, roots = 0;
    std::chrono::duration<double> spent{};
    for (const auto start = Clock::now(); spent.count() < 0.1; passes++) {
        for (const auto &poly : polys)
            roots += Search(poly).number_of_real_roots();
        spent = Clock::now() - start;
    }
    std::printf("%ld %.9f\n", roots / passes, spent.count() / static_cast<double>(passes));
}

void measure_surd(const Row &whole, const Row &surd) {
    std::vector<CGAL::Sqrt_extension<CGAL::Gmpz, CGAL::Gmpz>> row;
    row.reserve(whole.size());
    for (size_t i = 0; i < whole.size(); i++)
        row.emplace_back(whole[i], surd.at(i), CGAL::Gmpz(2));
    measure(std::vector<decltype(row)>{row});
}

} // namespace

int main(int argc, char **argv) try {
    if (argc != 3)
        throw std::invalid_argument("usage: bench_cgal integer|surd FILE");
    const std::vector<Row> rows = read_rows(argv[2]);
    if (std::string(argv[1]) == "surd")
        measure_surd(rows.at(0), rows.at(1));
    else
        measure(rows);
    return 0;
} catch (const std::exception &fault) {
    std::fprintf(stderr, "%s\n", fault.what());
    return 1;
}
