/* Makes httpd print what its modules have registered, a kind and a name on each line, and exit.
 * httpd cannot list its filters and mutexes, so each line of standard input is tried as the name of one. */
#include <stdio.h>
#include <stdlib.h>

#include "httpd.h"
#include "http_config.h"
#include "ap_provider.h"
#include "util_filter.h"
#include "util_mutex.h"
#include "apr_strings.h"

static void print_providers(apr_pool_t *pool)
{
    const apr_array_header_t *groups = ap_list_provider_groups(pool);
    for (int i = 0; i < groups->nelts; i++) {
        ap_list_provider_groups_t group = APR_ARRAY_IDX(groups, i, ap_list_provider_groups_t);
        const apr_array_header_t *names = ap_list_provider_names(pool, group.provider_group, group.provider_version);
        for (int j = 0; j < names->nelts; j++)
            printf("%s\t%s\n", group.provider_group, APR_ARRAY_IDX(names, j, ap_list_provider_names_t).provider_name);
    }
}

static void print_if_registered(apr_pool_t *pool, const char *name)
{
    command_rec mutex = { .name = "Mutex" };
    ap_directive_t line = { 0 };
    server_rec server = { 0 };
    cmd_parms call = {
        .pool = pool, .temp_pool = pool, .cmd = &mutex, .directive = &line, .server = &server, .limited = -1
    };

    if (ap_get_output_filter_handle(name))
        printf("output-filter\t%s\n", ap_get_output_filter_handle(name)->name);
    if (ap_get_input_filter_handle(name))
        printf("input-filter\t%s\n", ap_get_input_filter_handle(name)->name);
    if (!ap_set_mutex(&call, NULL, apr_pstrcat(pool, "default ", name, NULL)))
        printf("mutex\t%s\n", name);
}

static int print_and_exit(apr_pool_t *pool, apr_pool_t *log, apr_pool_t *temp)
{
    char name[100];

    for (const module *m = ap_top_module; m; m = m->next)
        printf("module\t%s\n", m->name);
    print_providers(pool);
    while (scanf("%99s", name) == 1)
        print_if_registered(pool, name);
    exit(0);
}

static void register_hooks(apr_pool_t *pool)
{
    ap_hook_pre_config(print_and_exit, NULL, NULL, APR_HOOK_REALLY_LAST + 1);
}

AP_DECLARE_MODULE(providers) = {
    STANDARD20_MODULE_STUFF, NULL, NULL, NULL, NULL, NULL, register_hooks
};
