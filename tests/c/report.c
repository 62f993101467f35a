/* Prints, as JSON, the engine in use and the edges of one fit. The arguments are its seed and its number of sweeps. */
#include "check.h"

static const char *text(ggm_job *job, const char *name, int64_t index) {
    return ((const char *const *)result(job, name).values)[index];
}

static double number(ggm_job *job, const char *name, int64_t index) {
    return ((const double *)result(job, name).values)[index];
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    ggm_job *about;
    ggm_status status = ggm_create("about", &about);
    if (status == GGM_NO_ENGINE) {
        printf("{\"error\": \"%s\"}\n", ggm_last_error());
        return 0;
    }
    OK(ggm_run(about));
    printf("{\"version\": \"%s\", \"set\": \"%s\", ", text(about, "version", 0), text(about, "instruction_set", 0));

    /* Wide enough to fill the widest vectors and leave a remainder. */
    ggm_job *fit = new_fit(atof(argv[1]), atof(argv[2]));
    set_table(fit, ROWS, 19);
    OK(ggm_set_number(fit, "edge_prior", 0.5));
    OK(ggm_run(fit));
    printf("\"edges\": {");
    for (int64_t i = 0; i < result(fit, "edges/prob").length; i++)
        printf("%s\"%s-%s\": [%.17g, %.17g]", i ? ", " : "", text(fit, "edges/from", i), text(fit, "edges/to", i),
               number(fit, "edges/prob", i), number(fit, "edges/partial_cor", i));
    puts("}}");
    OK(ggm_free(about));
    OK(ggm_free(fit));
}
