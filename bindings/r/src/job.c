/* A job's life. R frees it with on.exit(): a finalizer could run after this file has been unloaded. */
#include "bridge.h"

/* Empty at first, so that the caller can arrange to free the job before there is one. */
SEXP job_handle(void) { return R_MakeExternalPtr(NULL, R_NilValue, R_NilValue); }

SEXP job_create(SEXP handle, SEXP task) {
    ggm_job *job;
    check(library.create(CHAR(STRING_ELT(task, 0)), &job));
    R_SetExternalPtrAddr(handle, job);
    return R_NilValue;
}

SEXP job_free(SEXP handle) {
    library.free(R_ExternalPtrAddr(handle));
    R_ClearExternalPtr(handle);
    return R_NilValue;
}

SEXP job_start(SEXP handle) {
    check(library.start(R_ExternalPtrAddr(handle)));
    return R_NilValue;
}

SEXP job_wait(SEXP handle, SEXP milliseconds) {
    int32_t finished;
    check(library.wait(R_ExternalPtrAddr(handle), Rf_asInteger(milliseconds), &finished));
    R_CheckUserInterrupt();
    return Rf_ScalarLogical(finished);
}

SEXP job_progress(SEXP handle) {
    double fraction;
    check(library.progress(R_ExternalPtrAddr(handle), &fraction));
    return Rf_ScalarReal(fraction);
}
