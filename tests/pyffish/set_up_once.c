// pyffish sets a variant's pieces up anew in every call, which takes a hundred times as long as the call itself.
// Preloaded, this skips that while the variant stays the same. PYFFISH is the path of its library.

#include <dlfcn.h>

#define SYMBOL "_ZN9Stockfish3UCI12init_variantEPKNS_7VariantE"

void set_up(const void *variant) __asm__(SYMBOL);

void set_up(const void *variant) {
    static const void *last;
    if (variant != last) {
        void (*real)(const void *) = dlsym(dlopen(PYFFISH, RTLD_LAZY | RTLD_NOLOAD), SYMBOL);
        real(variant);
        last = variant;
    }
}
