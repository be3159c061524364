#include <stdio.h>
#include <wed.h>

static int print_distance(wed *pair) {
    wed_number distance;
    wed_alignment alignment;
    char number[WED_NUMBER_CHARS], cigar[64];
    if (wed_distance(pair, &distance, &alignment) != WED_OK)
        return 1;
    wed_cigar(alignment, wed_length(pair, WED_X), cigar, sizeof cigar);
    printf("%s %s\n", wed_number_format(distance, number), cigar);
    return 0;
}

int main(void) {
    const wed_symbol x[] = {'G', 'A', 'T', 'C'}, y[] = {'G', 'G', 'T', 'C'};
    const wed_number half = {1, 2}, ten = {10, 1};

    wed_costs *costs = wed_costs_new(); /* every edit costs 1, except A to G */
    wed_config config = WED_CONFIG_INIT;
    config.costs = costs;
    config.k = ten;

    wed *pair = NULL;
    wed_error error;
    int failed = wed_costs_set(costs, 'A', 'G', half, &error) ||
                 wed_create(&config, x, 4, y, 4, &pair, &error);
    wed_costs_free(costs);

    failed = failed || print_distance(pair);                                    /* 0.5 1=1X2= */
    failed = failed || wed_insert(pair, WED_Y, 4, 'A') || print_distance(pair); /* 1.5 1=1X2=1I */
    if (failed)
        fprintf(stderr, "%s\n", pair ? wed_message(pair) : error.message);
    wed_free(pair);
    return failed;
}
