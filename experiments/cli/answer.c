#include "experiments/cli/answer.h"

#include "shared/number.h"

wed_status config_from_flags(const invocation *call, backend_choice *choice, wed_config *config,
                             wed_error *error) {
    uint64_t budget = 0;
    if (flag_text(call, "memory"))
        TRY(parse_bytes(flag_text(call, "memory"), &budget, error));
    TRY(backend_choose(flag_text(call, "backend"), choice, error));
    *config = backend_config(choice, budget);
    return WED_OK;
}

void print_cigar(FILE *out, wed_alignment alignment, uint64_t x_length) {
    enum { CHARS_PER_EDIT = 16 }; /* a run of up to ten digits and '=', then "1X" */
    size_t size = CHARS_PER_EDIT * (alignment.count + 1);
    AUTO_FREE char *cigar = must(malloc(size));
    wed_cigar(alignment, x_length, cigar, size);
    fputs(cigar, out);
}

void print_answer(wed_number distance, const wed_alignment *alignment, uint64_t x_length) {
    char text[WED_NUMBER_CHARS];
    fputs(wed_number_format(distance, text), stdout);
    if (alignment && number_is_finite(distance)) {
        putchar('\t');
        print_cigar(stdout, *alignment, x_length);
    }
    putchar('\n');
}
