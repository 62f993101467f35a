/* Every wrong argument gets a status and a message that names it. */
#include "check.h"

static const double numbers[8] = {1, 2, 3, 4, 5, 6, 7, 8};

static void refuses_handle(ggm_job *job) {
    ggm_array array;
    int32_t finished = 0;
    double fraction;
    FAILS(ggm_set(job, "seed", GGM_DOUBLE, 0, NULL, numbers), GGM_MISUSE, "`job`");
    FAILS(ggm_set_number(job, "seed", 1), GGM_MISUSE, "`job`");
    FAILS(ggm_set_text(job, "type", "gaussian"), GGM_MISUSE, "`job`");
    FAILS(ggm_run(job), GGM_MISUSE, "`job`");
    FAILS(ggm_start(job), GGM_MISUSE, "`job`");
    FAILS(ggm_wait(job, 0, &finished), GGM_MISUSE, "`job`");
    CHECK(finished == 1);
    FAILS(ggm_progress(job, &fraction), GGM_MISUSE, "`job`");
    FAILS(ggm_cancel(job), GGM_MISUSE, "`job`");
    FAILS(ggm_result_names(job, &array), GGM_MISUSE, "`job`");
    FAILS(ggm_get(job, "edge_prob", &array), GGM_MISUSE, "`job`");
    CHECK(ggm_free(job) == (job ? GGM_MISUSE : GGM_OK));
}

static void refuses_what_is_not_a_job(void) {
    int stranger;
    refuses_handle(NULL);
    refuses_handle((ggm_job *)&stranger);
}

static void refuses_a_freed_job(void) {
    ggm_job *freed = new_fit(1, SHORT);
    OK(ggm_free(freed));
    ggm_job *next = new_fit(1, SHORT);
    refuses_handle(freed);
    OK(ggm_run(next));
    OK(ggm_free(next));
}

static void refuses_null_pointers(void) {
    ggm_job *job = new_fit(1, SHORT), *other = job;
    FAILS(ggm_create(NULL, &other), GGM_MISUSE, "`task`");
    CHECK(other == NULL);
    FAILS(ggm_create("fit", NULL), GGM_MISUSE, "`job`");
    FAILS(ggm_set_number(job, NULL, 1), GGM_MISUSE, "`name`");
    FAILS(ggm_set_text(job, "type", NULL), GGM_MISUSE, "`type");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 2, NULL, numbers), GGM_MISUSE, "shape of `data`");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 2, (int64_t[]){4, 2}, NULL), GGM_MISUSE, "values of `data`");
    FAILS(ggm_set(job, "data:1", GGM_TEXT, 1, (int64_t[]){2}, (const char *[]){"a", NULL}), GGM_MISUSE, "`data:1[1]`");

    /* A refused call leaves the job as it was. */
    OK(ggm_run(job));
    ggm_array array;
    FAILS(ggm_wait(job, 0, NULL), GGM_MISUSE, "`finished`");
    FAILS(ggm_progress(job, NULL), GGM_MISUSE, "`fraction`");
    FAILS(ggm_result_names(job, NULL), GGM_MISUSE, "`names`");
    FAILS(ggm_get(job, NULL, &array), GGM_MISUSE, "`name`");
    FAILS(ggm_get(job, "edge_prob", NULL), GGM_MISUSE, "`result`");
    FAILS(ggm_get(job, "edge_prop", &array), GGM_INVALID_INPUT, "edge_prop");
    OK(ggm_free(job));
}

static void refuses_what_is_not_an_array(void) {
    ggm_job *job = new_fit(1, SHORT);
    FAILS(ggm_set(job, "data", 0, 0, NULL, numbers), GGM_MISUSE, "type of `data`");
    FAILS(ggm_set(job, "data", GGM_BYTES + 1, 0, NULL, numbers), GGM_MISUSE, "type of `data`");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, -1, NULL, numbers), GGM_MISUSE, "rank of `data`");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 5, (int64_t[]){1, 1, 1, 1, 1}, numbers), GGM_MISUSE, "rank of `data`");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 2, (int64_t[]){-4, -2}, numbers), GGM_MISUSE, "[-4, -2]");
    /* Products that wrap around to 0. */
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 2, (int64_t[]){1 << 16, 1 << 16}, numbers), GGM_INVALID_INPUT, "at most");
    FAILS(ggm_set(job, "data", GGM_DOUBLE, 2, (int64_t[]){INT64_C(1) << 62, 4}, numbers), GGM_INVALID_INPUT, "at most");
    FAILS(ggm_set(job, "center", GGM_BOOL, 0, NULL, (int32_t[]){2}), GGM_INVALID_INPUT, "0 or 1");
    FAILS(ggm_set_text(job, "type", "caf\xe9"), GGM_INVALID_INPUT, "UTF-8");
    OK(ggm_free(job));
}

static void refuses_input(const char *name, int32_t rank, const int64_t *shape) {
    ggm_job *job = new_fit(1, SHORT);
    ggm_status status = ggm_set(job, name, GGM_DOUBLE, rank, shape, numbers);
    FAILS(status == GGM_OK ? ggm_run(job) : status, GGM_INVALID_INPUT, name);
    OK(ggm_free(job));
}

static void refuses_wrong_shapes_and_names(void) {
    refuses_input("data", 0, NULL);
    refuses_input("data", 3, (int64_t[]){2, 2, 2});
    refuses_input("data", 2, (int64_t[]){0, 2});
    refuses_input("data", 2, (int64_t[]){4, 0});
    refuses_input("graph", 2, (int64_t[]){2, 2});
    refuses_input("inv_scale", 2, (int64_t[]){COLUMNS, 1});
    refuses_input("seed", 1, (int64_t[]){2});
    refuses_input("seed", 1, (int64_t[]){0});
    refuses_input("sede", 0, NULL);

    ggm_job *job;
    FAILS(ggm_create("fti", &job), GGM_INVALID_INPUT, "fti");
    CHECK(job == NULL);
}

int main(void) {
    CHECK(ggm_abi_version() == GGM_ABI_VERSION);
    CHECK(strcmp(ggm_last_error(), "") == 0);
    /* The loader answers until the first job loads the engine. */
    refuses_what_is_not_a_job();
    refuses_a_freed_job();
    refuses_what_is_not_a_job();
    refuses_null_pointers();
    refuses_what_is_not_an_array();
    refuses_wrong_shapes_and_names();
}
