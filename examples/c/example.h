/* What the examples share. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <ggmnative.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void stop(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILURE);
}

static inline void check(ggm_status status) {
    if (status != GGM_OK) stop(ggm_last_error());
}

/* One result. Its values belong to the job. */
static inline ggm_array result(ggm_job *job, const char *name) {
    ggm_array array;
    check(ggm_get(job, name, &array));
    return array;
}

static inline void print_lines(FILE *stream, ggm_array text) {
    const char *const *lines = text.values;
    for (int64_t i = 0; i < text.length; i++) fprintf(stream, "%s\n", lines[i]);
}

/* The library never prints, so pass on its notices, such as a warning that the chains have not converged. */
static inline void print_notices(ggm_job *job) {
    ggm_array notices;
    if (ggm_get(job, "notices/text", &notices) == GGM_OK) print_lines(stderr, notices);
}

#endif
