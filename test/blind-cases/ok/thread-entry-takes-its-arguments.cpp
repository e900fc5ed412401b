#include <cstdio>
#include <memory>
#include <pthread.h>

struct JobArgs {
    int input;
    int* output;
};

static void* jobMain(void* opaque) {
    std::unique_ptr<JobArgs> args(static_cast<JobArgs*>(opaque));
    *args->output = args->input * args->input;
    return nullptr;
}

static bool spawn(pthread_t* thread, int input, int* output) {
    auto args = std::make_unique<JobArgs>();
    args->input = input;
    args->output = output;
    if (pthread_create(thread, nullptr, jobMain, args.get()) != 0)
        return false;
    args.release();
    return true;
}

int main() {
    pthread_t thread;
    int result = 0;
    if (spawn(&thread, 12, &result))
        pthread_join(thread, nullptr);
    std::printf("%d\n", result);
    return 0;
}
