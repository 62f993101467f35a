/* An engine's instruction set is fixed when it is compiled, and one too new for the processor kills the host. */
#include "loader.h"

#include <stdio.h>

enum { BASELINE, AVX2, AVX512 };
static const char *const set_names[] = {"baseline", "avx2", "avx512"};

#ifdef __x86_64__
#include <cpuid.h>

#define HAS __builtin_cpu_supports

/* The rest of x86-64-v3, which not every compiler's __builtin_cpu_supports knows by name. */
static bool has_movbe_and_lzcnt(void) {
    unsigned a, b, c, d;
    return __get_cpuid(1, &a, &b, &c, &d) && (c & bit_MOVBE) && __get_cpuid(0x80000001, &a, &b, &c, &d) &&
           (c & bit_LZCNT);
}

static int best_of_processor(void) {
    __builtin_cpu_init();
    if (!(HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2") && has_movbe_and_lzcnt())) return BASELINE;
    return HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl") ? AVX512 : AVX2;
}

#ifdef _WIN32
#include <windows.h>

/* The runtime also asks Windows which registers it saves, and ends the process if one is lacking. */
static int best_of_system(void) {
    enum { AVX_STATE = 0x04, AVX512_STATE = 0xE0 };
    DWORD64 saved = GetEnabledXStateFeatures();
    return !(saved & AVX_STATE) ? BASELINE : (saved & AVX512_STATE) == AVX512_STATE ? AVX512 : AVX2;
}
#elif defined __APPLE__
/* The runtime does not use AVX-512 on macOS, and ends the process if an engine needs it. */
static int best_of_system(void) { return AVX2; }
#else
static int best_of_system(void) { return AVX512; }
#endif

static int best_set(void) {
    int processor = best_of_processor(), system = best_of_system();
    return processor < system ? processor : system;
}
#else
static int best_set(void) { return BASELINE; }
#endif

ggm_status choose_engine(char path[PATH_CAPACITY]) {
    const char *override = read_variable("GGMNATIVE_ENGINE");
    if (override && *override) {
        const char *cause = find_file(override, path);
        return cause ? fail(GGM_NO_ENGINE, "GGMNATIVE_ENGINE names %s, which cannot be opened: %s.", override, cause)
                     : GGM_OK;
    }
    const char *folder = own_folder();
    if (!folder) return fail(GGM_NO_ENGINE, "libggmnative cannot find its own folder. Set GGMNATIVE_ENGINE.");

    char absolute[PATH_CAPACITY];
    for (int set = best_set(); set >= BASELINE; set--) {
        snprintf(path, PATH_CAPACITY, "%slibggmengine-%s" LIBRARY_SUFFIX, folder, set_names[set]);
        if (!find_file(path, absolute)) return GGM_OK;
    }
    return fail(GGM_NO_ENGINE, "%s is missing, and its folder has no other engine that this processor can run.", path);
}
