/*
 * Fits with a checkpoint, runs the fit for longer, and predicts one variable from the other.
 *
 *     ./long_run run.ggm
 */
#include "example.h"

/* Gives a job all that a fit has stored. To keep a fit, write the same arrays to a file. */
static void set_stored(ggm_job *job, ggm_job *fit) {
    ggm_array names;
    check(ggm_result_names(fit, &names));
    for (int64_t i = 0; i < names.length; i++) {
        const char *name = ((const char *const *)names.values)[i];
        if (!strstr(name, "stored.")) continue;
        ggm_array array = result(fit, name);
        check(ggm_set(job, name, array.type, array.rank, array.shape, array.values));
    }
}

static double number(ggm_job *job, const char *name) { return *(const double *)result(job, name).values; }

int main(int argc, char **argv) {
    if (argc != 2) stop("Usage: long_run CHECKPOINT");
    const double data[] = {1, 2, 3, 4, 5, 6, 7, 8, /* the second column */ 2.3, 3.8, 6.4, 7.7, 10.2, 11.6, 14.3, 15.9};
    const double newdata[] = {5, 0};
    ggm_job *fit, *longer, *prediction;

    check(ggm_create("fit", &fit));
    check(ggm_set(fit, "data", GGM_DOUBLE, 2, (int64_t[]){8, 2}, data));
    check(ggm_set_number(fit, "iter", 200));
    check(ggm_set_text(fit, "checkpoint", argv[1]));
    check(ggm_run(fit));

    check(ggm_create("continue", &longer));
    set_stored(longer, fit);
    check(ggm_set_number(longer, "iter", 400));
    check(ggm_run(longer));
    print_lines(stdout, result(longer, "overview"));

    check(ggm_create("predict", &prediction));
    set_stored(prediction, longer);
    check(ggm_set(prediction, "newdata", GGM_DOUBLE, 2, (int64_t[]){1, 2}, newdata));
    check(ggm_set_text(prediction, "variables", "V2"));
    check(ggm_run(prediction));
    printf("At V1 = 5, V2 is %.1f (%.1f to %.1f)\n", number(prediction, "mean"), number(prediction, "lower"),
           number(prediction, "upper"));

    check(ggm_free(prediction));
    check(ggm_free(longer));
    check(ggm_free(fit));
    return 0;
}
