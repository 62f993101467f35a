/*
 * For each kind of chain, a job that is wide enough to fill the widest vectors and leave a remainder.
 * models.c runs them. To cover a new model, or an option that changes its sampler, add a row.
 */
#ifndef WIDE_CASES_H
#define WIDE_CASES_H

#include "fuzz_cases.h"

enum { WIDE = 19, LONG = 40, CELLS = WIDE * LONG };

/* `holes` is `table` with some cells missing. `ring` is an edge list, in which each region has two neighbours. */
static double table[CELLS], holes[CELLS], events[CELLS], trials[LONG], ring[2 * LONG], homes[LONG];

/* `holes`, with the people in its first column. */
static double visits[CELLS];

static void fill_wide_data(void) {
    uint64_t state = 1;
    for (int i = 0; i < CELLS; i++) {
        table[i] = random_below(&state, 1000000) / 1e6 + (i < LONG ? 0 : 0.5 * table[i - LONG]);
        holes[i] = i % 23 == 3 ? NAN : table[i];
        events[i] = floor(20 * holes[i]);
        visits[i] = i < LONG ? floor(i / 14.0) : holes[i];
    }
    for (int i = 0; i < LONG; i++) {
        trials[i] = 50 + i;
        homes[i] = i % 17 + 1;
        ring[i] = i + 1;
        ring[LONG + i] = (i + 1) % LONG + 1;
    }
}

#define RING NUMBERS("neighbours", ring, LONG, 2)
#define COUNTS(family, size) NUMBERS("y", events, LONG, 3), WORD("family", family), NUMBERS(size, trials, LONG), RING
#define REPEATED NUMBER("repeated", 1), NUMBERS("region", homes, LONG), NUMBERS("x", table + 5 * LONG, LONG, 2)

/* Without the default hubs, whose slice steps magnify rounding. */
#define VISITS NUMBERS("data", visits, LONG, 10), WORD("id", "V1"), NUMBER("edge_prior", 0.3)

static const struct {
    const char *task;
    const input *inputs;
} wide_cases[] = {
    {"fit", INPUTS(NUMBERS("data", holes, LONG, WIDE))},
    {"fit", INPUTS(NUMBERS("data", events, LONG, WIDE), WORD("type", "copula"))},
    {"fit", INPUTS(NUMBERS("data", table, LONG, 9), WORD("sampler", "rj"))},
    {"fit", INPUTS(NUMBERS("data", holes, LONG, WIDE), WORD("type", "t"), WORD("df", "learn"),
                   NUMBERS("covariates", trials, LONG, 1), NUMBERS("edge_prior.blocks", rising + 1, 2))},
    {"fit", INPUTS(NUMBERS("data", events, LONG, WIDE), WORD("type", "counts"), NUMBER("edge_prior", 0.2),
                   NUMBERS("covariates", trials, LONG, 1))},
    {"fit", INPUTS(NUMBERS("data", holes, LONG, WIDE), WORD("detection_limit", "min"))},
    {"compare", INPUTS(NUMBERS("data_1", table, LONG, 9), NUMBERS("data_2", holes + 9 * LONG, LONG, 9))},
    {"matrix", INPUTS(NUMBERS("data", holes, 8, 9, 10))},
    {"mcar", INPUTS(NUMBERS("y", holes, LONG, 3), RING, WORD("spatial", "car"))},
    {"mcar", INPUTS(COUNTS("poisson", "exposure"))},
    {"mcar", INPUTS(COUNTS("binomial", "trials"))},
    {"mcar", INPUTS(NUMBERS("y", holes, LONG, 3), RING, NUMBER("noise", 1), WORD("rho", "learn"))},
    {"mcar", INPUTS(NUMBERS("y", holes, LONG, 3), RING, REPEATED)},
    {"mcar", INPUTS(COUNTS("poisson", "exposure"), REPEATED)},
    {"mcar", INPUTS(COUNTS("binomial", "trials"), REPEATED, NUMBER("noise", 1))},
    {"var", INPUTS(VISITS)},
    {"multilevel", INPUTS(VISITS)},
};

#endif
