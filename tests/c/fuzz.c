/*
 * Spoils a few inputs of a valid job at random, and runs it. Any status will do but GGM_INTERNAL.
 * The arguments are the first seed and the number of jobs.
 */
#include "check.h"

#include <math.h>
#include <sys/resource.h>

#define PICK(array) (array)[random_below(&state, COUNT(array))]

enum { MAX_CELLS = 1 << 16 };

static const char *const fit_inputs[] = {
    "data",       "data:0",          "data:1", "data.kinds",  "data.text.0", "cov",     "scatter", "n",
    "graph",      "graph:0",         "df",     "inv_scale",   "inv_scale:1", "chains",  "iter",    "warmup",
    "edge_prior", "edge_prior.beta", "center", "standardize", "prior_only",  "cores",   "thin",    "seed",
    "type",       "max_draws_mb",    "",       "data.text.x", "data:9",      "sampler", "\xff"};
static const char *const later_inputs[] = {"level", "what", "draws", "draws:2"};
static const char *const words[] = {"", "a", "V1", "gaussian", "gibbs", "factor", "text", "n_edges", "\xc3\xa9", "{0}"};
static const double numbers[] = {0, 1, 2, 3, -1, 0.5, 2.5, 1e-300, 1e300, 2147483647, 4294967296, NAN, INFINITY};
static const int32_t integers[] = {0, 1, 2, 5, -1, INT32_MIN, INT32_MAX};
static const int64_t extents[] = {0, 1, 1, 2, 2, 3, COLUMNS, COLUMNS, COLUMNS, -1, INT64_C(1) << 31, INT64_MAX};

static uint64_t state, seed;
static char history[1024];
static union {
    double numbers[MAX_CELLS];
    int32_t integers[MAX_CELLS];
    const char *words[MAX_CELLS];
} cells;

static ggm_status accept(ggm_status status) {
    bool expected = status == GGM_OK || (status > GGM_OK && status <= GGM_CANCELLED && *ggm_last_error());
    if (!expected) fprintf(stderr, "Seed %llu, after setting%s\n", (unsigned long long)seed, history);
    CHECK(expected);
    return status;
}

static void spoil_cell(ggm_type type, int64_t index) {
    if (type == GGM_DOUBLE) cells.numbers[index] = PICK(numbers);
    if (type == GGM_INT || type == GGM_BYTES) cells.integers[type == GGM_INT ? index : index / 4] = PICK(integers);
    if (type == GGM_BOOL) cells.integers[index] = (int32_t)random_below(&state, 2);
    if (type == GGM_TEXT) cells.words[index] = random_below(&state, 500) ? PICK(words) : NULL;
}

static void set_cells(ggm_job *job, const char *name, ggm_array array) {
    size_t used = strlen(history);
    snprintf(history + used, sizeof history - used, " %s (type %d, rank %d)", name, array.type, array.rank);
    accept(ggm_set(job, name, array.type, array.rank, array.shape, random_below(&state, 50) ? &cells : NULL));
}

static void set_nonsense(ggm_job *job, const char *name) {
    static const ggm_type types[] = {GGM_DOUBLE, GGM_DOUBLE, GGM_DOUBLE, GGM_INT, GGM_BOOL, GGM_TEXT, GGM_BYTES, 0};
    static const int32_t ranks[] = {0, 0, 0, 0, 1, 1, 2, 2, 2, 3, 4, -1};
    ggm_array array = {.type = PICK(types)};
    array.rank = PICK(ranks);
    bool square = random_below(&state, 2);
    for (int axis = 0; axis < GGM_MAX_RANK; axis++) array.shape[axis] = square ? COLUMNS : PICK(extents);
    /* Half the arrays hold one value throughout, and so pass a check for symmetry. */
    uint64_t restart = random_below(&state, 2) ? state : 0;
    for (int i = 0; i < COLUMNS * COLUMNS * COLUMNS * COLUMNS; i++) {
        if (restart) state = restart;
        spoil_cell(array.type, i);
    }
    set_cells(job, name, array);
}

/* Passes on what a fit has stored, with a part now and then left out, replaced or changed in one cell. */
static void set_stored(ggm_job *job, ggm_job *fit) {
    static const size_t sizes[] = {0, sizeof(double), sizeof(int32_t), sizeof(int32_t), sizeof(char *), 1};
    ggm_array names;
    OK(ggm_result_names(fit, &names));
    for (int64_t k = 0; k < names.length; k++) {
        const char *name = ((const char *const *)names.values)[k];
        if (strncmp(name, "stored.", 7) != 0) continue;
        ggm_array part = result(fit, name);
        uint32_t fate = random_below(&state, 30);
        if (fate == 0) set_nonsense(job, name);
        if (fate == 1 && part.length > 0 && part.length <= MAX_CELLS) {
            memcpy(&cells, part.values, (size_t)part.length * sizes[part.type]);
            spoil_cell(part.type, random_below(&state, (uint32_t)part.length));
            set_cells(job, name, part);
        }
        if (fate > 2) OK(ggm_set(job, name, part.type, part.rank, part.shape, part.values));
    }
}

static ggm_job *new_spoilt_job(ggm_job *fit) {
    static const char *const later_tasks[] = {"edges", "draws", "diagnostics"};
    ggm_job *job;
    if (random_below(&state, 3)) {
        job = new_fit(1, 10);
        for (uint32_t left = 1 + random_below(&state, 2); left > 0; left--) set_nonsense(job, PICK(fit_inputs));
        return job;
    }
    const char *task = PICK(later_tasks);
    OK(ggm_create(task, &job));
    bool takes_fit = strcmp(task, "diagnostics") != 0;
    if (takes_fit) set_stored(job, fit);
    if (!takes_fit) set_nonsense(job, "draws");
    if (random_below(&state, 3) == 0) set_nonsense(job, PICK(later_inputs));
    return job;
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    /* Some options ask for all the memory there is. */
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)4 << 30, (rlim_t)4 << 30}) == 0);
    ggm_job *fit = new_fit(1, SHORT);
    OK(ggm_run(fit));

    uint64_t first = strtoull(argv[1], NULL, 10), jobs = strtoull(argv[2], NULL, 10), succeeded = 0;
    for (seed = first; seed < first + jobs; seed++) {
        state = seed * 0x9e3779b97f4a7c15u;
        history[0] = '\0';
        ggm_job *job = new_spoilt_job(fit);
        int32_t finished;
        OK(ggm_start(job));
        succeeded += accept(ggm_wait(job, 100, &finished)) == GGM_OK;
        OK(ggm_free(job));
    }
    /* Both sides of the checks were reached. */
    CHECK(succeeded > jobs / 20 && succeeded < jobs / 2);
}
