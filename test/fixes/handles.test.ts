import { fixesOf } from './suite';

// The sanitizers do not count open files, so each program aborts if the lowest free descriptor has moved.
const counted = (calls) => `
int main() { int first = dup(0); close(first); ${calls} int last = dup(0); close(last); if (last != first) std::abort(); }`;
const POSIX = '#include <dirent.h>\n#include <fcntl.h>\n#include <unistd.h>\n';

fixesOf('resource-leak', [
  { name: 'a file is owned, or closed on the path', standard: 11, gives: ['std::unique_ptr<FILE, int (*)(FILE*)> file(fopen("/dev/null", "r"), &fclose);', 'fgetc(file.get())', '{ fclose(file); return 0; }'], code: `${POSIX}int f() {
    FILE* file = fopen("/dev/null", "r");
    if (file == NULL) return -1;
    int byte = fgetc(file);
    if (byte == EOF) return 0;
    fclose(file);
    return byte;
}${counted('f();')}` },
  { name: 'a file is closed at the same moment as before', gives: ['file.reset();', 'std::fclose(file.release()) != 0'], code: `${POSIX}int f(int n) {
    auto file = std::fopen("/dev/null", "w");
    if (!file) return -1;
    if (n == 1) return 1;
    if (n == 2) return std::fclose(file) != 0;
    std::fclose(file);
    return std::puts("closed");
}${counted('f(1); f(2); f(3);')}` },
  { name: 'an open that was never tested may have failed', gives: 'if (dir) closedir(dir);', code: `${POSIX}void f(const char* path) {
    DIR* dir = opendir(path);
    if (path[1] == 0) readdir(dir);
}${counted('f("/"); f("/no such folder");')}` },
  { name: 'a descriptor is closed on the path', refuses: /unique_ptr/, gives: '{ close(fd); return 0; }', code: `${POSIX}int f() {
    char byte;
    int fd = open("/dev/null", O_RDONLY);
    if (fd < 0) return -1;
    if (read(fd, &byte, 1) != 1) return 0;
    close(fd);
    return byte;
}${counted('f();')}` },
  { name: 'a file that is handed on gets no owner', refuses: /unique_ptr/, code: `${POSIX}FILE* f(bool wanted) {
    FILE* file = fopen("/dev/null", "r");
    if (!file || !wanted) return nullptr;
    return file;
}${counted('f(false); fclose(f(true));')}` },
]);
