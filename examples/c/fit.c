/*
 * Learns the graph of the columns of a small table: a line of names, then lines of numbers, separated by commas.
 *
 *     cc fit.c $(pkg-config --cflags --libs ggmnative) -o fit
 *     ./fit swiss.csv
 */
#include "example.h"

enum { MAX_ROWS = 10000, MAX_COLUMNS = 100, MAX_HEADER = 8192 };

/* Sets the inputs "data" and "data:1", the columns' names. */
static void set_table(ggm_job *job, FILE *file) {
    static char header[MAX_HEADER];
    static double by_row[MAX_ROWS * MAX_COLUMNS], by_column[MAX_ROWS * MAX_COLUMNS];
    const char *names[MAX_COLUMNS];
    int64_t columns = 0, cells = 0;

    if (!fgets(header, sizeof header, file)) stop("The file is empty.");
    for (char *name = strtok(header, ",\r\n"); name; name = strtok(NULL, ",\r\n")) {
        if (columns == MAX_COLUMNS) stop("The table is too wide for this example.");
        names[columns++] = name;
    }
    while (cells < MAX_ROWS * columns && fscanf(file, "%lf ,", &by_row[cells]) == 1) cells++;
    if (!feof(file) || columns == 0 || cells % columns != 0) stop("The file is not a small, full table of numbers.");

    /* Arrays are column-major. */
    int64_t rows = cells / columns, shape[2] = {rows, columns};
    for (int64_t i = 0; i < rows; i++)
        for (int64_t j = 0; j < columns; j++) by_column[i + rows * j] = by_row[i * columns + j];
    check(ggm_set(job, "data", GGM_DOUBLE, 2, shape, by_column));
    check(ggm_set(job, "data:1", GGM_TEXT, 1, &columns, names));
}

/* The table "edges" has a row for each pair of columns, the most probable first. */
static void print_likely_edges(ggm_job *job) {
    const char *const *from = result(job, "edges/from").values;
    const char *const *to = result(job, "edges/to").values;
    const double *partial_cor = result(job, "edges/partial_cor").values;
    ggm_array column = result(job, "edges/prob");
    const double *prob = column.values;

    printf("%-18s %-18s %6s %12s\n", "from", "to", "prob", "partial_cor");
    for (int64_t i = 0; i < column.length && prob[i] > 0.5; i++)
        printf("%-18s %-18s %6.3f %12.3f\n", from[i], to[i], prob[i], partial_cor[i]);
}

int main(int argc, char **argv) {
    if (argc != 2) stop("Usage: fit TABLE.csv");
    FILE *file = fopen(argv[1], "r");
    if (!file) stop("The table cannot be opened.");

    ggm_job *job;
    check(ggm_create("fit", &job));
    set_table(job, file);
    fclose(file);
    check(ggm_set_number(job, "seed", 1));
    check(ggm_run(job));

    print_notices(job);
    print_likely_edges(job);
    check(ggm_free(job));
    return 0;
}
