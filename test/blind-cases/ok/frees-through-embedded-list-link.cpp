#include <cstddef>
#include <cstdio>
#include <cstdlib>

#define container_of(ptr, type, member) ((type*)((char*)(ptr) - offsetof(type, member)))

struct list_head {
    list_head* next;
};

struct work_item {
    int priority;
    list_head link;
};

static void list_add(list_head* entry, list_head* head) {
    entry->next = head->next;
    head->next = entry;
}

static int queue_work(list_head* queue, int priority) {
    work_item* item = (work_item*)malloc(sizeof *item);
    if (!item)
        return -12;
    item->priority = priority;
    list_add(&item->link, queue);
    return 0;
}

int main() {
    list_head queue = {NULL};
    for (int i = 0; i < 3; ++i)
        queue_work(&queue, i);
    while (queue.next) {
        work_item* item = container_of(queue.next, work_item, link);
        queue.next = item->link.next;
        printf("%d\n", item->priority);
        free(item);
    }
    return 0;
}
