/* The functions of ggmnative.h. Each passes its call to the engine, which checks the arguments. */
#include "loader.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char loader_message[PATH_CAPACITY + 512];
static _Thread_local const char *last_message = "";

ggm_status fail(ggm_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(loader_message, sizeof loader_message, format, arguments);
    va_end(arguments);
    last_message = loader_message;
    return status;
}

static ggm_status keep_message(ggm_status status) {
    if (status != GGM_OK) last_message = loaded_engine()->last_error();
    return status;
}

/* Without an engine this process has made no job, so the handle cannot be one. */
static ggm_status refuse_job(const ggm_job *job) {
    return fail(GGM_MISUSE, "`job` %s.",
                job ? "does not come from ggm_create in this process" : "must not be a null pointer");
}

#define FORWARD(job, call) (loaded_engine() ? keep_message(loaded_engine()->call) : refuse_job(job))

int32_t ggm_abi_version(void) { return GGM_ABI_VERSION; }

const char *ggm_last_error(void) { return last_message; }

ggm_status ggm_create(const char *task, ggm_job **job) {
    if (job) *job = NULL;
    ggm_status status = load_engine();
    return status == GGM_OK ? keep_message(loaded_engine()->create(task, job)) : status;
}

ggm_status ggm_free(ggm_job *job) { return job ? FORWARD(job, free(job)) : GGM_OK; }

ggm_status ggm_set(ggm_job *job, const char *name, ggm_type type, int32_t rank, const int64_t *shape,
                   const void *values) {
    return FORWARD(job, set(job, name, type, rank, shape, values));
}

ggm_status ggm_set_number(ggm_job *job, const char *name, double value) {
    return ggm_set(job, name, GGM_DOUBLE, 0, NULL, &value);
}

ggm_status ggm_set_text(ggm_job *job, const char *name, const char *value) {
    return ggm_set(job, name, GGM_TEXT, 0, NULL, &value);
}

ggm_status ggm_run(ggm_job *job) {
    int32_t finished;
    ggm_status status = ggm_start(job);
    return status == GGM_OK ? ggm_wait(job, -1, &finished) : status;
}

ggm_status ggm_start(ggm_job *job) { return FORWARD(job, start(job)); }

ggm_status ggm_wait(ggm_job *job, int32_t milliseconds, int32_t *finished) {
    /* The engine writes this only on success, and any failure should end the caller's polling. */
    if (finished) *finished = 1;
    return FORWARD(job, wait(job, milliseconds, finished));
}

ggm_status ggm_progress(ggm_job *job, double *fraction) { return FORWARD(job, progress(job, fraction)); }

ggm_status ggm_cancel(ggm_job *job) { return FORWARD(job, cancel(job)); }

ggm_status ggm_result_names(ggm_job *job, ggm_array *names) { return FORWARD(job, result_names(job, names)); }

ggm_status ggm_get(ggm_job *job, const char *name, ggm_array *result) { return FORWARD(job, get(job, name, result)); }
