// HEADERS
#include <stdio.h>

#define READ(value) do { if (fread(&value, sizeof value, 1, stdin) != 1) exit(2); } while (0)
#define WRITE(value) fwrite(&value, sizeof value, 1, stdout)

// Nothing past the list's length may be written.
#define LIST(Entry, targets, base) \
    Entry entries[1100]; \
    uint64_t length; \
    READ(length); \
    memset(entries, 0xa5, sizeof entries); \
    const uint64_t count = kernel(targets, base, entries, length); \
    for (uint64_t at = length; at < 1100; at++) if (entries[at] != (Entry)0xa5a5a5a5a5a5a5a5) exit(3); \
    WRITE(count); \
    fwrite(entries, sizeof(Entry), count, stdout)

// CASES

int main(void) {
    static void (*const calls[])(void) = {CALLS};
    uint32_t number;
    while (fread(&number, sizeof number, 1, stdin) == 1) {
        calls[number]();
        fflush(stdout);
    }
    return 0;
}
