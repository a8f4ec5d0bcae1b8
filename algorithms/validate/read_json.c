/* The program's own JSON. Keys that say nothing about the roots are skipped. */
#include <string.h>

#include "algorithms/validate/scanner.h"
#include "bitroot/read.h"

/* One entry of "roots" or "undecided". */
typedef struct entry {
    mpq_t lo, hi, value_lo, value_hi, spare;
    bool has_lo, has_hi, has_value, has_number, lo_infinite, hi_infinite;
    size_t number;
} entry;

static bool accept(br_claims_scanner *scanner, const char *word) {
    br_claims_skip_space(scanner);
    return br_claims_accept(scanner, word);
}

static bitroot_status expect(br_claims_scanner *scanner, const char *word) {
    return accept(scanner, word) ? BITROOT_OK : BR_CLAIMS_FAIL(scanner, "expected '%s'", word);
}

/* Steps to the next member of an object or array, or past its closing bracket. */
static bitroot_status next_member(bool *more, br_claims_scanner *scanner, const char *closing,
                                  bool first) {
    *more = !accept(scanner, closing);
    if (*more && !first && !accept(scanner, ","))
        return BR_CLAIMS_FAIL(scanner, "expected ',' or '%s'", closing);
    br_claims_skip_space(scanner);
    return BITROOT_OK;
}

static bitroot_status skip_string(br_claims_scanner *scanner) {
    BR_TRY(expect(scanner, "\""));
    while (*scanner->at && *scanner->at != '"' && *scanner->at != '\n')
        scanner->at += scanner->at[0] == '\\' && scanner->at[1] ? 2 : 1;
    return br_claims_accept(scanner, "\"") ? BITROOT_OK
                                           : BR_CLAIMS_FAIL(scanner, "the string is not closed");
}

/* Sets `key` to the opening quote. */
static bitroot_status scan_key(const char **key, br_claims_scanner *scanner) {
    *key = scanner->at;
    BR_TRY(skip_string(scanner));
    BR_TRY(expect(scanner, ":"));
    br_claims_skip_space(scanner);
    return BITROOT_OK;
}

static bool is_key(const char *key, const char *name) {
    return strncmp(key + 1, name, strlen(name)) == 0 && key[strlen(name) + 1] == '"';
}

static bitroot_status skip_value(br_claims_scanner *scanner, int depth) {
    if (depth > BITROOT_MAX_NESTING)
        return br_claims_placed(scanner, BR_FAIL(scanner->error, BITROOT_TOO_LARGE,
                                                 "the nesting is past the limit of %d",
                                                 BITROOT_MAX_NESTING));
    const bool object = accept(scanner, "{");
    if (!object && !accept(scanner, "[")) {
        if (*scanner->at == '"')
            return skip_string(scanner);
        const size_t length = strspn(scanner->at, "0123456789+-.Eaeflnrstu");
        scanner->at += length;
        return length ? BITROOT_OK : BR_CLAIMS_FAIL(scanner, "expected a value");
    }
    for (bool first = true, more;; first = false) {
        BR_TRY(next_member(&more, scanner, object ? "}" : "]", first));
        if (!more)
            return BITROOT_OK;
        const char *key;
        if (object)
            BR_TRY(scan_key(&key, scanner));
        BR_TRY(skip_value(scanner, depth + 1));
    }
}

/* An exact number, as a string or not; or `infinity`, which is in its quotes. */
static bitroot_status scan_end(mpq_ptr end, bool *infinite, const char *infinity, mpq_ptr spare,
                               br_claims_scanner *scanner) {
    *infinite = br_claims_accept(scanner, infinity);
    if (*infinite)
        return BITROOT_OK;
    const bool quoted = br_claims_accept(scanner, "\"");
    BR_TRY(br_claims_scan_exact(end, scanner));
    if (quoted && br_claims_accept(scanner, "/")) {
        const char *denominator = scanner->at;
        BR_TRY(br_claims_scan_exact(spare, scanner));
        if (mpq_sgn(spare) == 0) {
            scanner->at = denominator;
            return BR_CLAIMS_FAIL(scanner, "the denominator is 0");
        }
        mpq_div(end, end, spare);
    }
    return quoted ? expect(scanner, "\"") : BITROOT_OK;
}

static bitroot_status scan_value(entry *e, br_claims_scanner *scanner) {
    const bool quoted = br_claims_accept(scanner, "\"");
    BR_TRY(br_claims_scan_estimate(e->value_lo, e->value_hi, scanner));
    return quoted ? expect(scanner, "\"") : BITROOT_OK;
}

static bitroot_status scan_count(entry *e, unsigned long least, br_claims_scanner *scanner) {
    const char *start = scanner->at;
    BR_TRY(br_claims_scan_exact(e->spare, scanner));
    mpz_srcptr count = mpq_numref(e->spare);
    if (mpz_cmp_ui(mpq_denref(e->spare), 1) != 0 || !mpz_fits_ulong_p(count) ||
        mpz_cmp_ui(count, least) < 0) {
        scanner->at = start;
        return BR_CLAIMS_FAIL(scanner, "expected a count of %lu or more", least);
    }
    e->number = mpz_get_ui(count);
    return BITROOT_OK;
}

static bitroot_status once(bool *seen, const char *key, br_claims_scanner *scanner) {
    if (*seen) {
        scanner->at = key;
        return BR_CLAIMS_FAIL(scanner, "this key is given twice");
    }
    *seen = true;
    return BITROOT_OK;
}

static bitroot_status scan_field(entry *e, bool region, br_claims_scanner *scanner) {
    const char *key;
    BR_TRY(scan_key(&key, scanner));
    if (is_key(key, "lo")) {
        BR_TRY(once(&e->has_lo, key, scanner));
        return scan_end(e->lo, &e->lo_infinite, "\"-inf\"", e->spare, scanner);
    }
    if (is_key(key, "hi")) {
        BR_TRY(once(&e->has_hi, key, scanner));
        return scan_end(e->hi, &e->hi_infinite, "\"inf\"", e->spare, scanner);
    }
    if (is_key(key, region ? "max_roots" : "multiplicity")) {
        BR_TRY(once(&e->has_number, key, scanner));
        return scan_count(e, !region, scanner);
    }
    if (!region && is_key(key, "value")) {
        BR_TRY(once(&e->has_value, key, scanner));
        return scan_value(e, scanner);
    }
    if (is_key(key, "re")) {
        scanner->at = key;
        return BR_CLAIMS_FAIL(scanner, "these are complex roots; only real ones can be validated");
    }
    return skip_value(scanner, 0);
}

static bitroot_status add_entry(bitroot_claims *claims, entry *e, bool region,
                                bitroot_error *error) {
    if (!e->has_lo || !e->has_hi)
        return BR_FAIL(error, BITROOT_BAD_INPUT, "this entry needs both \"lo\" and \"hi\"");
    mpq_srcptr lo = e->lo_infinite ? NULL : e->lo, hi = e->hi_infinite ? NULL : e->hi;
    if (region)
        return bitroot_claims_add_undecided(claims, lo, hi, e->has_number ? e->number : SIZE_MAX,
                                            error);
    BR_TRY(bitroot_claims_add_interval(claims, lo, hi, e->number, error));
    br_claim *claim = br_claims_last(claims);
    claim->has_value = e->has_value;
    mpq_swap(claim->value_lo, e->value_lo);
    mpq_swap(claim->value_hi, e->value_hi);
    return BITROOT_OK;
}

static bitroot_status scan_entry(bitroot_claims *claims, entry *e, bool region,
                                 br_claims_scanner *scanner) {
    const size_t line = br_claims_line(scanner);
    br_claims_scanner start = *scanner;
    BR_TRY(expect(scanner, "{"));
    for (bool first = true, more;; first = false) {
        BR_TRY(next_member(&more, scanner, "}", first));
        if (!more)
            break;
        BR_TRY(scan_field(e, region, scanner));
    }
    BR_TRY(br_claims_placed(&start, add_entry(claims, e, region, scanner->error)));
    br_claims_last(claims)->line = line;
    return BITROOT_OK;
}

static bitroot_status scan_entries(bitroot_claims *claims, bool region,
                                   br_claims_scanner *scanner) {
    BR_TRY(expect(scanner, "["));
    for (bool first = true, more;; first = false) {
        BR_TRY(next_member(&more, scanner, "]", first));
        if (!more)
            return BITROOT_OK;
        entry e = {0};
        mpq_inits(e.lo, e.hi, e.value_lo, e.value_hi, e.spare, NULL);
        const bitroot_status status = scan_entry(claims, &e, region, scanner);
        mpq_clears(e.lo, e.hi, e.value_lo, e.value_hi, e.spare, NULL);
        BR_TRY(status);
    }
}

bitroot_status br_claims_scan_json(bitroot_claims *claims, br_claims_scanner *scanner) {
    br_claims_scanner start = *scanner;
    bool has_roots = false, has_regions = false;
    BR_TRY(expect(scanner, "{"));
    for (bool first = true, more;; first = false) {
        BR_TRY(next_member(&more, scanner, "}", first));
        if (!more)
            break;
        const char *key;
        BR_TRY(scan_key(&key, scanner));
        const bool region = is_key(key, "undecided");
        if (region || is_key(key, "roots")) {
            BR_TRY(once(region ? &has_regions : &has_roots, key, scanner));
            BR_TRY(scan_entries(claims, region, scanner));
        } else {
            BR_TRY(skip_value(scanner, 0));
        }
    }
    br_claims_skip_space(scanner);
    if (scanner->at != scanner->end)
        return BR_CLAIMS_FAIL(scanner, "expected one answer only, and then the end of the text");
    return has_roots ? BITROOT_OK : BR_CLAIMS_FAIL(&start, "this answer has no \"roots\"");
}
