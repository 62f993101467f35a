/* Under `ulimit -v` a fit works or reports that memory is short. Prints which. */
#include "check.h"

#include <sys/mman.h>

static void survives_a_fit_that_is_too_large(void) {
    ggm_job *job = new_fit(1, ENDLESS);
    set_table(job, ROWS, 50);
    OK(ggm_set_number(job, "max_draws_mb", 8000));
    CHECK(ggm_run(job) == GGM_OUT_OF_MEMORY);
    OK(ggm_free(job));
}

/* The argument is the address space that the host has already taken, in megabytes. */
int main(int argc, char **argv) {
    CHECK(argc == 2);
    CHECK(mmap(NULL, (size_t)atol(argv[1]) << 20, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0) != MAP_FAILED);

    ggm_job *job;
    ggm_status status = ggm_create("fit", &job);
    if (status != GGM_OK) {
        FAILS(status, GGM_OUT_OF_MEMORY, "ulimit -v");
        puts("refused");
        return 0;
    }
    OK(ggm_free(job));
    double digest = fit_digest(1);
    survives_a_fit_that_is_too_large();
    CHECK(fit_digest(1) == digest);
    puts("fitted");
}
