/* What the loader's files share. Only api.c is visible outside the library. */
#ifndef GGM_LOADER_H
#define GGM_LOADER_H

#include <stdbool.h>
#include <stddef.h>

#pragma GCC visibility push(default)
#include "ggmnative.h"
#pragma GCC visibility pop

enum { PATH_CAPACITY = 4096 };

/* The functions of Exports.cs. */
typedef struct engine_functions {
    int32_t (*abi_version)(void);
    const char *(*last_error)(void);
    ggm_status (*create)(const char *, ggm_job **);
    ggm_status (*free)(ggm_job *);
    ggm_status (*set)(ggm_job *, const char *, ggm_type, int32_t, const int64_t *, const void *);
    ggm_status (*start)(ggm_job *);
    ggm_status (*wait)(ggm_job *, int32_t, int32_t *);
    ggm_status (*progress)(ggm_job *, double *);
    ggm_status (*cancel)(ggm_job *);
    ggm_status (*result_names)(ggm_job *, ggm_array *);
    ggm_status (*get)(ggm_job *, const char *, ggm_array *);
} engine_functions;

/* api.c: leaves a message for ggm_last_error and returns the status. */
ggm_status fail(ggm_status status, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* engine.c: this process's engine, which is null until load_engine has succeeded in it. */
const engine_functions *loaded_engine(void);
ggm_status load_engine(void);

/* choose.c: the path of the engine to load. */
ggm_status choose_engine(char path[PATH_CAPACITY]);

/* instance.c: opens a library as an instance that has never run, copying it if need be. */
ggm_status open_fresh_instance(const char *path, void **library);

/* runtime.c: makes the first call into an engine, which starts its runtime, without harm to the host. */
ggm_status start_runtime(int32_t (*first_call)(void), int32_t *result);
void forget_parent_runtime(void);

#endif
