/*
 * Maps two diseases in eight towns along a river. The counts are made up, and one, being under 10, is withheld.
 *
 *     cc mcar.c $(pkg-config --cflags --libs ggmnative) -o mcar
 */
#include "example.h"

#include <math.h>

enum { TOWNS = 8, DISEASES = 2 };

int main(void) {
    /* Arrays are column-major: one disease after the other, and each pair's first town before all the second ones. */
    const char *towns[TOWNS] = {"A", "B", "C", "D", "E", "F", "G", "H"}, *diseases[DISEASES] = {"oral", "lung"};
    const double cases[DISEASES][TOWNS] = {{NAN, 21, 30, 44, 52, 75, 61, 90}, {12, 25, 27, 38, 60, 68, 70, 84}};
    const double expected[TOWNS] = {15, 35, 40, 45, 50, 55, 45, 55}, withheld[2] = {0, 9};
    const char *river[2][TOWNS - 1] = {{"A", "B", "C", "D", "E", "F", "G"}, {"B", "C", "D", "E", "F", "G", "H"}};
    const int64_t table[2] = {TOWNS, DISEASES}, pairs[2] = {TOWNS - 1, 2}, two = 2;

    ggm_job *job;
    check(ggm_create("mcar", &job));
    check(ggm_set(job, "y", GGM_DOUBLE, 2, table, cases));
    check(ggm_set(job, "y:1", GGM_TEXT, 1, &table[1], diseases));
    check(ggm_set(job, "region", GGM_TEXT, 1, table, towns));
    /* Or a file: ggm_set_text(job, "neighbours", "towns.gal"). */
    check(ggm_set(job, "neighbours", GGM_TEXT, 2, pairs, river));
    check(ggm_set_text(job, "family", "poisson"));
    check(ggm_set(job, "exposure", GGM_DOUBLE, 1, table, expected));
    check(ggm_set(job, "censored", GGM_DOUBLE, 1, &two, withheld));
    check(ggm_set_number(job, "seed", 1));
    check(ggm_run(job));
    print_notices(job);
    print_lines(stdout, result(job, "overview"));

    const double *rate = result(job, "rate").values;
    const double *lower = result(job, "rate_lower").values, *upper = result(job, "rate_upper").values;
    printf("\nRelative risk of %s:\n", diseases[0]);
    for (int i = 0; i < TOWNS; i++) printf("%s %.2f (%.2f to %.2f)\n", towns[i], rate[i], lower[i], upper[i]);
    check(ggm_free(job));
    return 0;
}
