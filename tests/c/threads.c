/* Host threads that use the library at once. */
#include "check.h"

#include <pthread.h>
#include <unistd.h>

enum { THREADS = 6, ROUNDS = 20 };

static void *fit_repeatedly(void *digest) {
    char task[32];
    snprintf(task, sizeof task, "%p", digest);
    *(double *)digest = fit_digest(1);
    for (int round = 0; round < ROUNDS; round++) {
        ggm_job *job;
        CHECK(ggm_create(task, &job) == GGM_INVALID_INPUT);
        CHECK(fit_digest(1) == *(double *)digest);
        /* The other threads' failures have not replaced this one's. */
        CHECK(strstr(ggm_last_error(), task));
    }
    return NULL;
}

static void *run_until_cancelled(void *job) {
    CHECK(ggm_run(job) == GGM_CANCELLED);
    return NULL;
}

static void cancels_from_another_thread(void) {
    ggm_job *job = new_fit(1, ENDLESS);
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, run_until_cancelled, job) == 0);
    for (double fraction = 0; fraction == 0; usleep(1000)) OK(ggm_progress(job, &fraction));
    OK(ggm_cancel(job));
    pthread_join(thread, NULL);
    OK(ggm_free(job));
}

int main(void) {
    pthread_t threads[THREADS];
    double digests[THREADS];
    /* These race to load the engine too. */
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, fit_repeatedly, &digests[i]) == 0);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++) CHECK(digests[i] == fit_digest(1));
    CHECK(digests[0] != fit_digest(2));
    cancels_from_another_thread();
}
