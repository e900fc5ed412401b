#include <cstddef>
#include <cstdio>

enum Op { PUSH, ADD, DUP, DROP, SWAP, STORE, LOAD, PRINT };

struct Value {
    long number;
};

int run(const int* code, size_t size) {
    Value* slots[8];
    int top = 0;
    Value* global = nullptr;
    int status = 0;
    size_t pc = 0;
    while (status == 0 && pc < size) {
        switch (code[pc++]) {
        case PUSH:
            if (top == 8 || pc == size) {
                status = 1;
                break;
            }
            slots[top++] = new Value{code[pc++]};
            break;
        case ADD: {
            if (top < 2) {
                status = 2;
                break;
            }
            Value* b = slots[--top];
            Value* a = slots[--top];
            a->number = (a->number + b->number) % 1000003;
            delete b;
            slots[top++] = a;
            break;
        }
        case DUP:
            if (top == 0 || top == 8) {
                status = 1;
                break;
            }
            slots[top] = new Value(*slots[top - 1]);
            ++top;
            break;
        case DROP:
            if (top == 0) {
                status = 2;
                break;
            }
            delete slots[--top];
            break;
        case SWAP: {
            if (top < 2) {
                status = 2;
                break;
            }
            Value* t = slots[top - 1];
            slots[top - 1] = slots[top - 2];
            slots[top - 2] = t;
            break;
        }
        case STORE:
            if (top == 0) {
                status = 2;
                break;
            }
            delete global;
            global = slots[--top];
            break;
        case LOAD: {
            if (!global) {
                status = 3;
                break;
            }
            Value* copy = new Value(*global);
            if (top == 8) {
                delete copy;
                status = 1;
            } else {
                slots[top++] = copy;
            }
            break;
        }
        case PRINT:
            if (top > 0)
                printf("%ld\n", slots[top - 1]->number);
            break;
        default:
            status = 4;
        }
    }
    while (top > 0)
        delete slots[--top];
    delete global;
    return status;
}

int main() {
    const int code[] = {PUSH, 2, DUP, ADD, STORE, LOAD, LOAD, SWAP, DROP, PRINT};
    return run(code, 10);
}
