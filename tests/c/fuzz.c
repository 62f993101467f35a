/*
 * Spoils a few inputs of a valid job at random, and runs it. Any status will do but GGM_INTERNAL, and a job that is
 * cancelled must stop. The arguments are the first seed and the number of jobs. A seed's remainder chooses its case.
 */
#include "fuzz_cases.h"

#include <signal.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/resource.h>
#endif

#define PICK(array) (array)[random_below(&state, COUNT(array))]

enum { MAX_CELLS = 1 << 16, PATIENCE_SECONDS = 30 };

static const char *const words[] = {"", "a", "V1", "1", "gaussian", "factor", "text", "logical", "\xc3\xa9", "{0}"};
static const double numbers[] = {0,      1,     2,      3,    -1,  0.5,        2.5,        1e-9, 0.999999, 2.000001,
                                 1e-300, 1e300, -1e300, 1e15, 1e9, 2147483647, 4294967296, NAN,  INFINITY, -INFINITY};
static const int32_t integers[] = {0, 1, 2, 5, -1, INT32_MIN, INT32_MAX};
static const int64_t extents[] = {0, 1, 1, 2, 2, 3, 4, 4, 6, 6, -1, INT64_C(1) << 31, INT64_MAX};
static const size_t cell_sizes[] = {0, sizeof(double), sizeof(int32_t), sizeof(int32_t), sizeof(char *), 1};

static uint64_t state, faults;
static bool damaged_fit;
static char history[2048];
static ggm_job *fits[FITS][2];
static union {
    double numbers[MAX_CELLS];
    int32_t integers[MAX_CELLS];
    const char *words[MAX_CELLS];
} cells;

#define NOTE(...) snprintf(history + strlen(history), sizeof history - strlen(history), __VA_ARGS__)

static void confess(int signal) {
    _exit(write(STDERR_FILENO, history, strlen(history)) < 0 ? EXIT_FAILURE : 128 + signal);
}

/* Windows has no alarm, so there a job that hangs is left to the caller's time limit. */
static void confess_if_stuck(void) {
#ifndef _WIN32
    signal(SIGALRM, confess);
    alarm(PATIENCE_SECONDS);
#endif
}

static void report(const char *fault) {
    fprintf(stderr, "%s\n%s\n\n", history, fault);
    faults++;
}

static ggm_status accept(ggm_status status) {
    if (status != GGM_OK && (status < GGM_OK || status > GGM_FILE || !*ggm_last_error())) report(ggm_last_error());
    return status;
}

/* What is not refused must give numbers. */
static void inspect(ggm_job *job) {
    static const char *const names[] = {
        "edge_prob",       "partial_cor",   "precision", "covariance", "row.precision", "col.precision",
        "col.partial_cor", "col.edge_prob", "rate",      "exceedance", "draws",         "density",
        "estimate",        "mode",          "data",      "layout"};
    for (size_t k = 0; k < COUNT(names); k++) {
        ggm_array array;
        if (ggm_get(job, names[k], &array) != GGM_OK || array.type != GGM_DOUBLE) continue;
        bool has_nan = false;
        for (int64_t i = 0; i < array.length; i++) has_nan |= isnan(((const double *)array.values)[i]) != 0;
        if (has_nan && !damaged_fit) report(names[k]);
    }
}

static void spoil_cell(ggm_type type, int64_t index) {
    if (type == GGM_DOUBLE) cells.numbers[index] = PICK(numbers);
    if (type == GGM_INT || type == GGM_BYTES) cells.integers[type == GGM_INT ? index : index / 4] = PICK(integers);
    if (type == GGM_BOOL) cells.integers[index] = (int32_t)random_below(&state, 2);
    if (type == GGM_TEXT) cells.words[index] = random_below(&state, 500) ? PICK(words) : NULL;
}

static void make_nonsense(input *in) {
    static const ggm_type types[] = {GGM_DOUBLE, GGM_DOUBLE, GGM_DOUBLE, GGM_INT, GGM_BOOL, GGM_TEXT, GGM_BYTES, 0};
    static const int32_t ranks[] = {0, 0, 1, 1, 2, 2, 2, 3, 4, -1};
    in->type = PICK(types);
    if (random_below(&state, 2)) {
        in->rank = PICK(ranks);
        for (int axis = 0; axis < GGM_MAX_RANK; axis++) in->shape[axis] = PICK(extents);
    }
    /* Half the arrays hold one value throughout, and so pass a check for symmetry. */
    uint64_t restart = random_below(&state, 2) ? state : 0;
    double length = 1;
    for (int axis = 0; axis < in->rank; axis++) length *= (double)in->shape[axis];
    for (int i = 0; i < MAX_CELLS && i < length; i++) {
        if (restart) state = restart;
        spoil_cell(in->type, i);
    }
}

/* Leaves an input out, replaces it, shortens an axis, rescales it or changes one cell. */
static void set_spoilt(ggm_job *job, input in) {
    int64_t length = 1;
    for (int axis = 0; axis < in.rank; axis++) length *= in.shape[axis];
    CHECK(length <= MAX_CELLS);
    if (length) memcpy(&cells, in.values, (size_t)length * cell_sizes[in.type]);

    uint32_t fate = random_below(&state, 8), place = random_below(&state, (uint32_t)length);
    double factor = PICK(numbers);
    NOTE("\n  %s:", in.name);
    if (fate == 0) return;
    if (fate == 1 || length == 0) {
        make_nonsense(&in);
    } else if (fate < 4 && in.rank > 0) {
        in.shape[random_below(&state, (uint32_t)in.rank)] = random_below(&state, 2) && length > 1;
    } else if (fate == 4 && in.type == GGM_DOUBLE) {
        for (int64_t i = 0; i < length; i++) cells.numbers[i] *= factor;
    } else {
        spoil_cell(in.type, place);
    }
    NOTE(" fate %u, type %d, rank %d, [%lld, %lld]", fate, in.type, in.rank, (long long)in.shape[0],
         (long long)in.shape[1]);
    if (in.type == GGM_DOUBLE) NOTE(", cell %u is %g", place, cells.numbers[place]);
    accept(ggm_set(job, in.name, in.type, in.rank, in.shape, random_below(&state, 100) ? &cells : NULL));
}

static void set(ggm_job *job, input in, bool spoilt) {
    if (spoilt)
        set_spoilt(job, in);
    else
        accept(ggm_set(job, in.name, in.type, in.rank, in.shape, in.values));
}

static uint32_t count_of(const input *inputs) { return inputs->name ? 1 + count_of(inputs + 1) : 0; }

/* Passes on what a fit has stored under one group, with a new prefix in the group's place. */
static void set_stored(ggm_job *job, ggm_job *fit, const char *group, const char *prefix, bool spoils) {
    ggm_array names;
    OK(ggm_result_names(fit, &names));
    for (int64_t k = 0; k < names.length; k++) {
        const char *name = ((const char *const *)names.values)[k];
        if (strncmp(name, group, strlen(group)) != 0 || !strstr(name, "stored.")) continue;
        char renamed[256];
        snprintf(renamed, sizeof renamed, "%s%s", prefix, name + strlen(group));
        ggm_array part = result(fit, name);
        input in = {renamed, part.type, part.rank, part.values, {0}};
        memcpy(in.shape, part.shape, sizeof in.shape);
        set(job, in, spoils && random_below(&state, *group ? 8 : 40) == 0);
    }
}

/* Some tasks on a graph also take a whole comparison, or a whole fit of people. */
static const char *graph_of(const char *task) {
    if (strcmp(task, "compare") == 0) return random_below(&state, 2) ? "groups.2." : "";
    if (strcmp(task, "var") == 0) return random_below(&state, 4) ? "temporal." : "";
    if (strcmp(task, "multilevel") == 0) return random_below(&state, 2) ? "between." : "";
    return strcmp(task, "fit") == 0 ? "" : "col.";
}

static ggm_job *new_job(task_case of, bool spoils) {
    ggm_job *job;
    OK(ggm_create(of.task, &job));
    uint32_t count = count_of(of.required), victim = spoils ? random_below(&state, 2 * count) : count;
    for (uint32_t k = 0; k < count; k++) set(job, of.required[k], k == victim);
    if (!spoils) return job;

    uint32_t fit = random_below(&state, FITS);
    const char *group = of.takes == ONE_GRAPH ? graph_of(cases[fit].task) : "";
    damaged_fit = of.takes != NO_FIT && random_below(&state, 2);
    if (of.takes != NO_FIT) {
        NOTE(" on fit %u", fit);
        set_stored(job, fits[fit][0], group, of.takes == TWO_FITS ? "fit_1." : "", damaged_fit);
    }
    if (of.takes == TWO_FITS) set_stored(job, fits[random_below(&state, 4) ? fit : 0][1], "", "fit_2.", false);
    for (uint32_t left = random_below(&state, 4); left > 0; left--) {
        input option = of.optional[random_below(&state, count_of(of.optional))];
        NOTE("\n  with %s", option.name);
        set(job, option, random_below(&state, 3) == 0);
    }
    return job;
}

static void make_fits(void) {
    fill_fuzz_data();
    for (int k = 0; k < 2 * FITS; k++) {
        ggm_job *fit = fits[k / 2][k % 2] = new_job(cases[k / 2], false);
        OK(ggm_set_number(fit, "seed", k));
        OK(ggm_run(fit));
    }
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
#ifdef __linux__
    /* Some options ask for all the memory there is. Elsewhere the caller must limit the engine's heap. */
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)2 << 30, (rlim_t)2 << 30}) == 0);
#endif
    make_fits();
    signal(SIGABRT, confess);

    uint64_t first = strtoull(argv[1], NULL, 10), jobs = strtoull(argv[2], NULL, 10);
    uint64_t accepted[COUNT(cases)] = {0}, refused[COUNT(cases)] = {0};
    for (uint64_t seed = first; seed < first + jobs; seed++) {
        size_t k = seed % COUNT(cases);
        state = seed * 0x9e3779b97f4a7c15u;
        snprintf(history, sizeof history, "Seed %llu: case %zu, %s", (unsigned long long)seed, k, cases[k].task);
        confess_if_stuck();
        ggm_job *job = new_job(cases[k], true);
        int32_t finished;
        OK(ggm_start(job));
        (accept(ggm_wait(job, 100, &finished)) == GGM_OK ? accepted : refused)[k]++;
        inspect(job);
        OK(ggm_free(job));
    }
    /* The tasks in which both sides of the checks were reached. */
    for (size_t k = 0; k < COUNT(cases); k++)
        if (accepted[k] && refused[k]) puts(cases[k].task);
    return faults > 0;
}
