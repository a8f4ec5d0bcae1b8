// Orders the crossings of circles along a sweep line, in a program that rounds upward, as one with
// interval arithmetic would. The first three circles meet at x = (1 +- sqrt(7)) / 2.
#include <cfenv>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <vector>

#include <bitroot.h>

namespace {

struct Circle {
    long x, y, squared_radius;
};

using Poly = std::unique_ptr<bitroot_poly, decltype(&bitroot_poly_free)>;
using Roots = std::unique_ptr<bitroot_roots, decltype(&bitroot_roots_free)>;
using Root = std::unique_ptr<bitroot_root, decltype(&bitroot_root_free)>;

struct Event {
    Root x;
    size_t first, second; // the circles that cross
};

bitroot_error error;

void check(bitroot_status status) {
    if (status != BITROOT_OK)
        throw std::runtime_error(error.message);
}

// Vanishes at the x of the common points of two circles whose centres differ in y. They lie on the
// line a x + b (y - p.y) = c, which is substituted into the first circle.
Poly crossing(const Circle &p, const Circle &q) {
    const auto power = [](const Circle &k) { return k.x * k.x + k.y * k.y - k.squared_radius; };
    const long a = 2 * (q.x - p.x), b = 2 * (q.y - p.y), c = power(q) - power(p) - b * p.y;
    const long coefficients[] = {b * b * (p.x * p.x - p.squared_radius) + c * c,
                                 -2 * (b * b * p.x + a * c), a * a + b * b};
    bitroot_poly *poly;
    check(bitroot_poly_from_longs(&poly, coefficients, 3, &error));
    return {poly, bitroot_poly_free};
}

std::vector<Event> find_events(const std::vector<Circle> &circles) {
    const Roots roots(bitroot_roots_new(), bitroot_roots_free);
    if (!roots)
        throw std::bad_alloc();
    std::vector<Event> events;
    for (size_t i = 0; i < circles.size(); i++) {
        for (size_t j = i + 1; j < circles.size(); j++) {
            const Poly poly = crossing(circles[i], circles[j]);
            check(bitroot_isolate(roots.get(), poly.get(), nullptr, &error));
            for (size_t k = 0; k < bitroot_roots_count(roots.get()); k++) {
                bitroot_root *copy; // outlives the search
                check(bitroot_root_copy(&copy, bitroot_roots_at(roots.get(), k), &error));
                events.push_back({Root(copy, bitroot_root_free), i, j});
            }
        }
    }
    return events;
}

// Prints a line for each stop of the sweep, and returns how many events each has.
std::vector<int> sweep(const std::vector<Event> &events) {
    std::vector<bitroot_root *> xs;
    xs.reserve(events.size());
    for (const Event &event : events)
        xs.push_back(event.x.get());
    std::vector<size_t> order(xs.size()), stop(xs.size());
    check(bitroot_root_sort(order.data(), stop.data(), xs.data(), xs.size(), nullptr, &error));

    std::vector<int> crowds;
    for (const size_t i : order) {
        if (stop[i] == crowds.size()) {
            char *digits;
            check(bitroot_root_to_decimal(&digits, xs[i], 10, nullptr, &error));
            std::printf("%sx = %-14s", crowds.empty() ? "" : "\n", digits);
            std::free(digits);
            crowds.push_back(0);
        }
        std::printf(" %zu-%zu", events[i].first, events[i].second);
        crowds.back()++;
    }
    std::printf("\n");
    return crowds;
}

} // namespace

int main() try {
    std::fesetround(FE_UPWARD);
    const std::vector<int> crowds =
        sweep(find_events({{0, 0, 4}, {1, 1, 4}, {-2, -2, 16}, {2, -1, 3}}));
    const bool right = crowds == std::vector<int>{3, 1, 1, 1, 3, 1, 1, 1};
    return right && std::fegetround() == FE_UPWARD ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception &failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return EXIT_FAILURE;
}
