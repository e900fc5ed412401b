#include <cstdio>

#include "router.h"

static void installUploads(web::Router& router, int megabytes) {
    int quota = megabytes * 1024;
    router.add("/upload", [&](int size) { // expect: dangling-pointer
        if (size > quota) // expect: dangling-pointer
            return 413;
        quota -= size; // expect: dangling-pointer
        return 201;
    });
} // expect: dangling-pointer

int main() {
    web::Router router;
    installUploads(router, 2);
    std::printf("%d\n", router.dispatch("/upload", 100)); // expect: dangling-pointer
    return 0;
}
