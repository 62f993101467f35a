/* Learns the row and column graphs of matrices whose rows are independent random walks. */
#include "example.h"

enum { REPLICATES = 200, ROWS = 3, COLUMNS = 5 };

int main(void) {
    /* Column-major: the replicate varies fastest, so it is the last index in C. */
    static double data[COLUMNS][ROWS][REPLICATES];
    const int64_t shape[] = {REPLICATES, ROWS, COLUMNS};
    for (int column = 0; column < COLUMNS; column++) {
        for (int row = 0; row < ROWS; row++) {
            for (int k = 0; k < REPLICATES; k++) {
                double step = (double)rand() / RAND_MAX - (double)rand() / RAND_MAX;
                data[column][row][k] = step + (column > 0 ? data[column - 1][row][k] : 0);
            }
        }
    }

    ggm_job *job;
    check(ggm_create("matrix", &job));
    check(ggm_set(job, "data", GGM_DOUBLE, 3, shape, data));
    check(ggm_set_number(job, "seed", 1));
    check(ggm_run(job));
    print_notices(job);
    print_lines(stdout, result(job, "overview"));
    check(ggm_free(job));
    return 0;
}
