/* One engine a process, loaded by the first ggm_create. Its threads do not survive a fork, so a child loads anew. */
#include "loader.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

static engine_functions functions;
static atomic_bool loaded;
static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;

static void lock(void) { pthread_mutex_lock(&loading); }

static void unlock(void) { pthread_mutex_unlock(&loading); }

static void enter_child(void) {
    if (loaded) forget_parent_runtime();
    loaded = false;
    unlock();
}

/* A fork waits for a load in progress, so that no child inherits half of one or a lock that nobody will release. */
__attribute__((constructor)) static void watch_forks(void) { pthread_atfork(lock, unlock, enter_child); }

static bool bind_symbol(void *library, const char *name, void *function_pointer) {
    void *address = dlsym(library, name);
    memcpy(function_pointer, &address, sizeof address);
    return address != NULL;
}

#define BIND(name) bind_symbol(library, "ggm_engine_" #name, &functions.name)

static ggm_status load(void) {
    char path[PATH_CAPACITY];
    void *library;
    ggm_status status = choose_engine(path);
    if (status == GGM_OK) status = open_fresh_instance(path, &library);
    if (status != GGM_OK) return status;

    int32_t version;
    status = BIND(abi_version) ? start_runtime(functions.abi_version, &version)
                               : fail(GGM_NO_ENGINE, "%s is not a GgmNative engine.", path);
    if (status != GGM_OK) {
        dlclose(library);
        return status;
    }
    if (version != GGM_ABI_VERSION)
        return fail(GGM_NO_ENGINE, "The engine %s has ABI version %d, but this library needs %d.", path, (int)version,
                    GGM_ABI_VERSION);
    if (!(BIND(last_error) && BIND(create) && BIND(free) && BIND(set) && BIND(start) && BIND(wait) && BIND(progress) &&
          BIND(cancel) && BIND(result_names) && BIND(get)))
        return fail(GGM_NO_ENGINE, "The engine %s lacks a function: %s", path, dlerror());
    loaded = true;
    return GGM_OK;
}

const engine_functions *loaded_engine(void) { return loaded ? &functions : NULL; }

ggm_status load_engine(void) {
    lock();
    ggm_status status = loaded ? GGM_OK : load();
    unlock();
    return status;
}
