/*
 * Draws from the G-Wishart distribution on a four-cycle, and estimates its normalising constant.
 *
 *     cc gwishart.c $(pkg-config --cflags --libs ggmnative) -o gwishart
 */
#include "example.h"

enum { NODES = 4, DRAWS = 10000 };

/* A job on the four-cycle. Without the inputs "df" and "inv_scale", they are 3 and the identity. */
static ggm_job *on_cycle(const char *task) {
    static const double cycle[NODES * NODES] = {0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0};
    const int64_t shape[2] = {NODES, NODES};
    ggm_job *job;
    check(ggm_create(task, &job));
    check(ggm_set(job, "graph", GGM_DOUBLE, 2, shape, cycle));
    check(ggm_set_number(job, "seed", 1));
    return job;
}

static double number(ggm_job *job, const char *name) { return *(const double *)result(job, name).values; }

static void print_mean_draw(void) {
    ggm_job *job = on_cycle("rgwishart");
    check(ggm_set_number(job, "n", DRAWS));
    check(ggm_run(job));
    print_notices(job);

    /* The matrices follow one another. Each diagonal entry has the mean df + 2. */
    const double *draws = result(job, "draws").values;
    printf("The mean of %d draws:\n", DRAWS);
    for (int cell = 0; cell < NODES * NODES; cell++) {
        double sum = 0;
        for (int k = 0; k < DRAWS; k++) sum += draws[cell + NODES * NODES * k];
        printf("%6.2f%s", sum / DRAWS, (cell + 1) % NODES ? "" : "\n");
    }
    check(ggm_free(job));
}

static void print_constant(void) {
    ggm_job *job = on_cycle("gwishart_log_constant");
    check(ggm_run(job));
    print_notices(job);
    printf("log I = %.4f with a standard error of %.4f\n", number(job, "estimate"), number(job, "std_error"));
    check(ggm_free(job));
}

int main(void) {
    print_mean_draw();
    print_constant();
    return 0;
}
