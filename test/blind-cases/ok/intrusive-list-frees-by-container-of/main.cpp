#include <stdio.h>
#include <stdlib.h>

#include "list.h"

struct lease {
    long expires;
    struct list_head link;
};

static int lease_grant(struct list_head *leases, long expires) {
    struct lease *l = (struct lease *)malloc(sizeof *l);
    if (!l)
        return -1;
    l->expires = expires;
    list_add(&l->link, leases);
    return 0;
}

static void lease_reap(struct list_head *leases, long now) {
    struct list_head *pos;
    struct list_head *tmp;
    list_for_each_safe(pos, tmp, leases) {
        struct lease *l = list_entry(pos, struct lease, link);
        if (l->expires > now)
            continue;
        list_del(pos);
        free(l);
    }
}

int main() {
    struct list_head leases = {&leases, &leases};
    lease_grant(&leases, 10);
    lease_grant(&leases, 30);
    lease_reap(&leases, 20);
    lease_reap(&leases, 40);
    return leases.next == &leases ? 0 : 1;
}
