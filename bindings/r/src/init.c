#include "bridge.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* A cast by way of void (*)(void) tells the compiler that the change of type is meant. */
#define ROUTINE(name, arguments)                                                                                       \
    { #name, (DL_FUNC)(void (*)(void))name, arguments }

static const R_CallMethodDef routines[] = {
    ROUTINE(load_library, 1),     ROUTINE(job_handle, 0), ROUTINE(job_create, 2),   ROUTINE(job_free, 1),
    ROUTINE(job_start, 1),        ROUTINE(job_wait, 2),   ROUTINE(job_progress, 1), ROUTINE(job_set, 3),
    ROUTINE(job_result_names, 1), ROUTINE(job_get, 3),    {NULL, NULL, 0}};

attribute_visible void R_init_ggmnative(DllInfo *info) {
    R_registerRoutines(info, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(info, FALSE);
    R_forceSymbols(info, TRUE);
}
