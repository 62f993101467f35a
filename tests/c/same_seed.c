/* The C side of the test that R, Python and C agree. Reads column-major doubles, and prints results in full. */
#include "check.h"

int main(int argc, char **argv) {
    static const char *const names[] = {"edge_prob", "precision", "covariance", "partial_cor"};
    double cells[ROWS * COLUMNS];
    FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
    CHECK(file && fread(cells, sizeof cells, 1, file) == 1);
    fclose(file);

    ggm_job *job;
    OK(ggm_create("fit", &job));
    OK(ggm_set(job, "data", GGM_DOUBLE, 2, (int64_t[]){ROWS, COLUMNS}, cells));
    OK(ggm_set_number(job, "seed", atof(argv[2])));
    OK(ggm_run(job));
    for (size_t k = 0; k < COUNT(names); k++) {
        ggm_array array = result(job, names[k]);
        for (int64_t i = 0; i < array.length; i++) printf("%.17g\n", ((const double *)array.values)[i]);
    }
    OK(ggm_free(job));
}
