/* What the package's C files share. They only move values between R and libggmnative. */
#ifndef GGMNATIVE_BRIDGE_H
#define GGMNATIVE_BRIDGE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <ggmnative.h>

/* The functions of ggmnative.h. They are looked up at run time, since an rpath cannot hold every folder name. */
typedef struct {
    int32_t (*abi_version)(void);
    const char *(*last_error)(void);
    ggm_status (*create)(const char *, ggm_job **);
    ggm_status (*free)(ggm_job *);
    ggm_status (*set)(ggm_job *, const char *, ggm_type, int32_t, const int64_t *, const void *);
    ggm_status (*start)(ggm_job *);
    ggm_status (*wait)(ggm_job *, int32_t, int32_t *);
    ggm_status (*progress)(ggm_job *, double *);
    ggm_status (*result_names)(ggm_job *, ggm_array *);
    ggm_status (*get)(ggm_job *, const char *, ggm_array *);
} library_functions;

extern library_functions library;

/* Signals the R error for a status, with a message in UTF-8. Does not return. */
void stop_with(ggm_status status, const char *message);

/* Signals the library's last error unless the status is GGM_OK. */
void check(ggm_status status);

SEXP load_library(SEXP path);

SEXP job_handle(void);
SEXP job_create(SEXP handle, SEXP task);
SEXP job_free(SEXP handle);
SEXP job_start(SEXP handle);
SEXP job_wait(SEXP handle, SEXP milliseconds);
SEXP job_progress(SEXP handle);

SEXP job_set(SEXP handle, SEXP name, SEXP value);
SEXP job_result_names(SEXP handle);
SEXP job_get(SEXP handle, SEXP name, SEXP verbatim);

#endif
