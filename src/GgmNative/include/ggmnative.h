/*
 * GgmNative: Bayesian Gaussian graphical models. MIT licence.
 *
 * Everything is a job: create one for a task, set its inputs by name, run it, read its results by
 * name, and free it. docs/c.md lists each task's inputs and results.
 *
 *     ggm_job *job;
 *     ggm_array prob;
 *     int64_t shape[2] = {rows, columns};
 *     ggm_create("fit", &job);
 *     ggm_set(job, "data", GGM_DOUBLE, 2, shape, values);
 *     ggm_set_number(job, "seed", 1);
 *     if (ggm_run(job) != GGM_OK) fprintf(stderr, "%s\n", ggm_last_error());
 *     else ggm_get(job, "edge_prob", &prob);
 *     ggm_free(job);
 *
 * Order      Every array, in and out, is column-major: the first index varies fastest. Entry (i, j)
 *            of an n x p matrix is values[i + n * j]. NaN is a missing number. Text is UTF-8.
 * Names      "a.b" is the member b of the group a. "t/c" is the column c of the table t. "x:k" is a
 *            text vector that labels axis k (from 0) of the array x, so "data:1" names the columns.
 *            A name that the task does not know is an error.
 * Errors     A call that can fail returns a status and leaves a message for ggm_last_error(). A null
 *            pointer, a freed job or a wrong shape is reported in that way too.
 * Ownership  The side that allocates frees. Inputs are copied before ggm_set returns. Results belong
 *            to the job and stay valid until ggm_free.
 * Threads    Jobs are independent and may run at once. Any thread may call ggm_wait, ggm_progress and
 *            ggm_cancel on a running job. The library never calls back and never prints.
 * Fork       A forked child may create jobs of its own. It cannot use its parent's.
 * Seeds      One seed gives one result for a given version and instruction set, on any number of cores.
 */
#ifndef GGMNATIVE_H
#define GGMNATIVE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases only add to this ABI. Compare with ggm_abi_version() when loading at run time. */
#define GGM_ABI_VERSION 1

/* The most axes that an array may have. */
#define GGM_MAX_RANK 4

typedef int32_t ggm_status;
enum {
    GGM_OK = 0,
    GGM_INVALID_INPUT = 1, /* data, an option or a name that the task cannot accept */
    GGM_MISUSE = 2,        /* a null pointer, a freed job, or calls in the wrong order */
    GGM_NUMERICAL = 3,     /* the problem is beyond double precision */
    GGM_OUT_OF_MEMORY = 4,
    GGM_CANCELLED = 5,
    GGM_FILE = 6,      /* a file could not be read or written */
    GGM_NO_ENGINE = 7, /* the engine library could not be loaded */
    GGM_INTERNAL = 8   /* a fault in GgmNative: please report it */
};

typedef int32_t ggm_type;
enum {
    GGM_DOUBLE = 1, /* double */
    GGM_INT = 2,    /* int32_t */
    GGM_BOOL = 3,   /* int32_t, 0 or 1 */
    GGM_TEXT = 4,   /* const char *, each ending in a zero byte */
    GGM_BYTES = 5   /* uint8_t */
};

typedef struct ggm_job ggm_job;

/* A view of one result. A scalar has rank 0 and length 1. */
typedef struct ggm_array {
    ggm_type type;
    int32_t rank;
    int64_t shape[GGM_MAX_RANK];
    int64_t length; /* the product of the shape */
    const void *values;
} ggm_array;

/* The GGM_ABI_VERSION that the library was built with. */
int32_t ggm_abi_version(void);

/* The message of the calling thread's last failed call; never null. Valid until that thread's next call. */
const char *ggm_last_error(void);

/* Makes a job for a task such as "fit". The first call loads the engine. On failure *job is null. */
ggm_status ggm_create(const char *task, ggm_job **job);

/* Stops the job if it is running, and releases it and its results. A null job is ignored. */
ggm_status ggm_free(ggm_job *job);

/* Sets an input, or replaces it, before the job starts. shape has rank entries, and may be null for rank 0. */
ggm_status ggm_set(ggm_job *job, const char *name, ggm_type type, int32_t rank, const int64_t *shape,
                   const void *values);

/* Sets one number. A switch such as "prior_only" takes 0 or 1. */
ggm_status ggm_set_number(ggm_job *job, const char *name, double value);

/* Sets one string. */
ggm_status ggm_set_text(ggm_job *job, const char *name, const char *value);

/* Runs the job to its end and returns its status. A job runs once. */
ggm_status ggm_run(ggm_job *job);

/* Starts the job on threads of its own and returns. Faults in the inputs are reported by ggm_wait. */
ggm_status ggm_start(ggm_job *job);

/*
 * Waits for a started job for at most this long, or without limit if milliseconds is negative. While the
 * job runs, *finished is 0 and the status GGM_OK. After that *finished is 1 and the status is the job's.
 */
ggm_status ggm_wait(ggm_job *job, int32_t milliseconds, int32_t *finished);

/* The share of the work that is done, from 0 to 1. */
ggm_status ggm_progress(ggm_job *job, double *fraction);

/* Asks a running job to stop, and returns at once. The job then ends with GGM_CANCELLED. */
ggm_status ggm_cancel(ggm_job *job);

/* The names of a finished job's results, as a text vector. */
ggm_status ggm_result_names(ggm_job *job, ggm_array *names);

/* One result of a finished job. */
ggm_status ggm_get(ggm_job *job, const char *name, ggm_array *result);

#ifdef __cplusplus
}
#endif

#endif
