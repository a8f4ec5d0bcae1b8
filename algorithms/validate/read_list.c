/* A list of decimals, as other solvers print them. */
#include <string.h>
#include <strings.h>

#include "algorithms/validate/scanner.h"

#define SPACE " \t\n\f\v"
#define OPENING "[({"
#define CLOSING "])}"
#define SEPARATORS ",;\"'~"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

static void skip_line(br_claims_scanner *scanner) {
    scanner->at += strcspn(scanner->at, "\n");
}

static void skip_blanks(br_claims_scanner *scanner) {
    for (br_claims_skip_space(scanner); *scanner->at == '#'; br_claims_skip_space(scanner))
        skip_line(scanner);
}

/* A first line with no digit in it is a title, unless it is a number that is not finite. */
static void skip_title(br_claims_scanner *scanner) {
    const char *word = scanner->at + strspn(scanner->at, "\"'+-");
    const char *stop = word + strcspn(word, "0123456789\n" OPENING);
    if (!is_digit(*stop) && !is_one_of(*stop, OPENING) && strncasecmp(word, "nan", 3) != 0 &&
        strncasecmp(word, "inf", 3) != 0)
        skip_line(scanner);
}

/* Whether `set` has a character that occurs outside the comments. */
static bool occurs(const char *text, const char *set) {
    for (; *text; text++) {
        if (*text == '#')
            text += strcspn(text, "\n") - 1;
        else if (strchr(set, *text))
            return true;
    }
    return false;
}

/* Whether the word in hand, such as 1,5, could be one number or two. */
static bool has_lone_comma(const br_claims_scanner *scanner) {
    if (scanner->at > scanner->start && scanner->at[-1] == ',')
        return false;
    const char *comma = scanner->at + strcspn(scanner->at, "," SPACE);
    if (*comma != ',' || !is_digit(comma[1]))
        return false;
    const char *next = comma + 1 + strcspn(comma + 1, "," SPACE);
    return *next != ',' || !is_one_of(next[1], "0123456789+-");
}

static bitroot_status scan_entry(bitroot_claims *claims, br_claims_scanner *scanner, mpq_ptr lo,
                                 mpq_ptr hi) {
    const size_t line = br_claims_line(scanner);
    BR_TRY(br_claims_scan_estimate(lo, hi, scanner));
    if (is_one_of(*scanner->at, "+-ijI*"))
        return BR_CLAIMS_FAIL(scanner, "expected a real decimal; list the real roots only");
    if (*scanner->at && !is_one_of(*scanner->at, SPACE CLOSING SEPARATORS "#") &&
        !br_claims_accept(scanner, "\u00a0"))
        return BR_CLAIMS_FAIL(scanner, "expected a space or a comma after a decimal");
    BR_TRY(bitroot_claims_add_estimate(claims, lo, hi, scanner->error));
    br_claims_last(claims)->line = line;
    return BITROOT_OK;
}

static bitroot_status scan_entries(bitroot_claims *claims, br_claims_scanner *scanner, mpq_ptr lo,
                                   mpq_ptr hi) {
    const bool plain = !occurs(scanner->at, "." OPENING);
    if (plain && occurs(scanner->at, ";"))
        scanner->decimal_mark = ',';
    size_t depth = 0;
    for (skip_blanks(scanner); scanner->at < scanner->end; skip_blanks(scanner)) {
        const char next = *scanner->at;
        if (depth == 0 && is_one_of(next, CLOSING))
            return BR_CLAIMS_FAIL(scanner, "this bracket closes nothing");
        if (is_one_of(next, OPENING CLOSING SEPARATORS) && next != scanner->decimal_mark) {
            depth = depth + is_one_of(next, OPENING) - is_one_of(next, CLOSING);
            scanner->at++;
        } else if (plain && scanner->decimal_mark == '.' && has_lone_comma(scanner)) {
            return BR_CLAIMS_FAIL(scanner, "this comma could be a decimal mark or a separator; "
                                           "write decimal points, or separate with semicolons");
        } else {
            BR_TRY(scan_entry(claims, scanner, lo, hi));
        }
    }
    return depth ? BR_CLAIMS_FAIL(scanner, "the list ends inside a bracket") : BITROOT_OK;
}

bitroot_status br_claims_scan_list(bitroot_claims *claims, br_claims_scanner *scanner) {
    skip_blanks(scanner);
    const char *first = scanner->at;
    skip_title(scanner);
    const bool titled = scanner->at != first;
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    const bitroot_status status = scan_entries(claims, scanner, lo, hi);
    mpq_clears(lo, hi, NULL);
    if (status != BITROOT_OK || !titled || claims->count > 0)
        return status;
    scanner->at = first; /* words alone are more likely a message than a claim of no roots */
    return BR_CLAIMS_FAIL(scanner, "expected a list of decimals, or an answer in JSON");
}
