/* Prints a digest of the configuration that httpd holds in memory after `httpd -t`.
 *
 * Give the library to LD_PRELOAD as well as to LoadModule. It then sees each pool allocation, and follows the
 * pointers from the servers and from the variables of httpd and its modules. Addresses and the parsed tree are left
 * out, so a line that a later one has overwritten leaves no trace.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "httpd.h"
#include "http_config.h"
#include "apr_hash.h"

#undef apr_palloc

enum { MAX_BLOCKS = 1 << 20, HASH_SEED_OFFSET = 56 };

typedef struct {
    char *start;
    size_t size;
    size_t visit;
    int ignored;
} block;

static block blocks[MAX_BLOCKS];
static size_t count, visits;
static uint64_t digest = 14695981039346656037u;

void *apr_palloc(apr_pool_t *pool, apr_size_t size)
{
    static void *(*real)(apr_pool_t *, apr_size_t);
    if (!real)
        real = dlsym(RTLD_NEXT, "apr_palloc");
    char *start = memset(real(pool, size), 0, size);
    if (size > 0 && count < MAX_BLOCKS) {
        blocks[count] = (block){start, size};
        count++;
    }
    return start;
}

/* No pool is freed, so no address is used for two blocks. */
void apr_pool_destroy(apr_pool_t *pool) {}
void apr_pool_clear(apr_pool_t *pool) {}

/* A formatted string does not come from apr_palloc. */
char *apr_pvsprintf(apr_pool_t *pool, const char *format, va_list arguments)
{
    static char *(*real)(apr_pool_t *, const char *, va_list);
    if (!real)
        real = dlsym(RTLD_NEXT, "apr_pvsprintf");
    char *text = real(pool, format, arguments);
    return strcpy(apr_palloc(pool, strlen(text) + 1), text);
}

/* A hash table's seed would differ from run to run. */
apr_hash_t *apr_hash_make(apr_pool_t *pool)
{
    static apr_hash_t *(*real)(apr_pool_t *);
    if (!real)
        real = dlsym(RTLD_NEXT, "apr_hash_make");
    apr_hash_t *table = real(pool);
    memset((char *)table + HASH_SEED_OFFSET, 0, sizeof(unsigned));
    return table;
}

/* So would the time, the process id and random bytes. */
apr_time_t apr_time_now(void)
{
    return 0;
}

pid_t getpid(void)
{
    return 1;
}

apr_status_t apr_generate_random_bytes(unsigned char *buffer, apr_size_t length)
{
    memset(buffer, 1, length);
    return APR_SUCCESS;
}

static int by_address(const void *left, const void *right)
{
    const block *a = left, *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

static int holds(const void *address, const void *candidate)
{
    const block *b = candidate;
    return (const char *)address < b->start ? -1 : (const char *)address >= b->start + b->size;
}

static block *block_at(const void *address)
{
    return bsearch(address, blocks, count, sizeof *blocks, holds);
}

/* Where Linux puts the heap and the libraries once `setarch -R` has turned off their random placing. */
static int looks_like_address(uintptr_t word)
{
    return word >> 40 == 0x55 || word >> 40 == 0x7f;
}

static void mix(uint64_t value)
{
    digest = (digest ^ value) * 1099511628211u;
    digest ^= digest >> 29;
}

static void scan(const char *start, size_t size)
{
    for (size_t offset = 0; offset < size; offset += sizeof(void *)) {
        uintptr_t word = 0;
        memcpy(&word, start + offset, size - offset < sizeof word ? size - offset : sizeof word);
        block *target = block_at((void *)word);
        Dl_info library;
        if (target && !target->ignored && !target->visit) {
            target->visit = ++visits;
            mix(word - (uintptr_t)target->start);
            scan(target->start, target->size);
        } else if (target) {
            mix(target->visit);
        } else if (!looks_like_address(word)) {
            mix(word);
        } else if (dladdr((void *)word, &library)) {
            mix(word - (uintptr_t)library.dli_fbase);
        } else {
            mix(1); /* A pool, the stack, or memory from malloc. */
        }
    }
}

static void ignore_tree(const ap_directive_t *node)
{
    for (; node; node = node->next) {
        block_at(node)->ignored = 1;
        ignore_tree(node->first_child);
    }
}

/* The variables lie after the tables that the dynamic linker fills. */
static int scan_variables(struct dl_phdr_info *object, size_t size, void *unused)
{
    if (object->dlpi_name[0] && (!strstr(object->dlpi_name, "/mod_") || strstr(object->dlpi_name, "/mod_digest")))
        return 0;
    uintptr_t start = 0, end = 0;
    for (int i = 0; i < object->dlpi_phnum; i++) {
        const ElfW(Phdr) *part = &object->dlpi_phdr[i];
        if (part->p_type == PT_GNU_RELRO)
            start = part->p_vaddr + part->p_memsz;
        if (part->p_type == PT_LOAD && part->p_flags & PF_W)
            end = part->p_vaddr + part->p_memsz;
    }
    if (start && end > start)
        scan((char *)object->dlpi_addr + start, end - start);
    return 0;
}

static void print_digest(apr_pool_t *pool, server_rec *server)
{
    qsort(blocks, count, sizeof *blocks, by_address);
    ignore_tree(ap_conftree);
    scan((char *)&server, sizeof server);
    printf("digest %016lx", digest);
    dl_iterate_phdr(scan_variables, NULL);
    printf(" %016lx\n", digest);
    fflush(stdout);
    _exit(0);
}

static void register_hooks(apr_pool_t *pool)
{
    ap_hook_test_config(print_digest, NULL, NULL, APR_HOOK_REALLY_FIRST);
}

module AP_MODULE_DECLARE_DATA digest_module = {STANDARD20_MODULE_STUFF, .register_hooks = register_hooks};
