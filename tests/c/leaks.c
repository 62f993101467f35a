/* A thousand fits, among failed and abandoned ones, leave no memory, threads or files behind. */
#include "check.h"

#include <dirent.h>
#include <unistd.h>

enum { FITS = 1000, MEGABYTE = 1 << 20 };

typedef struct usage {
    long bytes, threads, files;
} usage;

static long count_entries(const char *path) {
    DIR *folder = opendir(path);
    CHECK(folder);
    long count = 0;
    while (readdir(folder)) count++;
    closedir(folder);
    return count;
}

static usage measure(void) {
    /* Freeing a large job makes the engine collect its garbage. Ended threads take a moment to go. */
    for (int i = 0; i < 2; i++) {
        ggm_job *large = new_fit(1, SHORT);
        set_table(large, 1000000, COLUMNS);
        OK(ggm_free(large));
        usleep(200000);
    }
    long pages;
    FILE *memory = fopen("/proc/self/statm", "r");
    CHECK(memory && fscanf(memory, "%*d %ld", &pages) == 1);
    fclose(memory);
    return (usage){pages * sysconf(_SC_PAGESIZE), count_entries("/proc/self/task"), count_entries("/proc/self/fd")};
}

static void work(int fits) {
    for (int i = 0; i < fits; i++) {
        ggm_job *job = new_fit(i, SHORT);
        OK(ggm_run(job));
        ggm_array names;
        OK(ggm_result_names(job, &names));
        for (int64_t k = 0; k < names.length; k++) result(job, ((const char *const *)names.values)[k]);
        OK(ggm_free(job));
        if (i % 10 != 0) continue;

        ggm_job *failed = new_fit(i, -1), *abandoned = new_fit(i, ENDLESS);
        CHECK(ggm_run(failed) == GGM_INVALID_INPUT);
        OK(ggm_start(abandoned));
        OK(ggm_free(failed));
        OK(ggm_free(abandoned));
    }
}

int main(void) {
    work(FITS / 5);
    usage before = measure();
    work(FITS);
    usage after = measure();
    printf("Growth: %ld bytes, %ld threads, %ld files\n", after.bytes - before.bytes, after.threads - before.threads,
           after.files - before.files);
    CHECK(after.threads == before.threads && after.files == before.files);
    /* The draws alone of these fits take over 20 MB. */
    CHECK(after.bytes - before.bytes < 4 * MEGABYTE);
}
