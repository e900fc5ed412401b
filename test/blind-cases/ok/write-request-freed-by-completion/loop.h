#pragma once

struct write_req {
    void *data;
    void (*done)(write_req *, int);
};

int loop_write(write_req *req);
void loop_run();
