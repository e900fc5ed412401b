// Files, descriptors, the C library, algorithms and Qt. test/library/ compares the containers with the real ones.
import { describe, test } from 'vitest';
import { check } from '../check';

const each = (cases) => test.each(Object.entries(cases))('%s', (_, source) => check(source));

describe('handles', () => each({
  files: `int a(const char* p) { FILE* f = fopen(p, "r"); if (!f) return -1; if (fgetc(f) < 0) return 0; fclose(f); return 1; } // expect: resource-leak
    int b(const char* p) { FILE* f = fopen(p, "r"); if (f == NULL) return -1; int c = fgetc(f); fclose(f); return c; }
    void c(const char* p) { FILE* f = fopen(p, "r"); fclose(f); fclose(f); } // expect: double-free
    void d(const char* p) { FILE* f = fopen(p, "w"); fclose(f); fprintf(f, "x"); } // expect: use-after-free
    void e(const char* p) { FILE* f = popen(p, "r"); if (f) fclose(f); } // expect: mismatched-free
    void g(const char* p) { FILE* f = p ? fopen(p, "r") : stdin; if (!f) return; fgetc(f); if (f != stdin) fclose(f); }
    void h(const char* p) { std::unique_ptr<FILE, int (*)(FILE*)> f(fopen(p, "r"), &fclose); if (f) fgetc(f.get()); }
    void i(const char* p) { std::shared_ptr<FILE> f(fopen(p, "r"), [](FILE* q) { if (q) fclose(q); }); }
    void j(const char* p) { FILE* f; if (fopen_s(&f, p, "r") != 0) return; fclose(f); }
    void k(const char* p) { freopen(p, "w", stdout); }
    FILE* l(const char* p) { return fopen(p, "r"); }
    void m(const char* p) { FILE* f = l(p); if (f) fgetc(f); } // expect: resource-leak`,
  directories: `bool a(const char* p) { DIR* d = opendir(p); if (!d) return false; while (dirent* e = readdir(d)) if (e->d_ino) return true; closedir(d); return false; } // expect: resource-leak
    char b(const char* p) { DIR* d = opendir(p); dirent* e = readdir(d); closedir(d); return e ? e->d_name[0] : 0; } // expect: use-after-free`,
  descriptors: `int a(const char* p, char* b) { int fd = open(p, O_RDONLY); if (fd < 0) return -1; if (read(fd, b, 4) < 4) return -1; close(fd); return 0; } // expect: resource-leak
    int b(const char* p) { int fd; if ((fd = open(p, O_RDONLY)) == -1) return -1; close(fd); printf("closed %d", fd); forget(fd); return 0; }
    int c(const char* p) { int fd = open(p, O_RDONLY); return fd; }
    void d(const char* p, int* out) { int fd = open(p, O_RDONLY); if (fd >= 0) *out = fd; }
    void e(const char* p) { int fd = open(p, O_RDWR); dup2(fd, 0); if (fd > 2) close(fd); }
    void f(const char* p) { int fd = -1; if (p) fd = open(p, O_RDONLY); if (fd != -1) close(fd); }
    void g(const char* p) { int fd = open(p, O_RDONLY); FILE* f = fdopen(fd, "r"); if (f) fclose(f); else close(fd); }
    void h(const char* p) { int fd = open(p, O_RDONLY); close(fd); close(fd); } // expect: double-free
    void i(const char* p) { int fd = open(p, O_RDONLY); Guard guard(fd); }
    void j(int server, std::vector<int>& all) { int fd = accept(server, 0, 0); if (0 <= fd) all.push_back(fd); }
    bool ping(int fd) { return write(fd, "a", 1) == 1; }
    void k() { int s = socket(2, 1, 0); if (s < 0) return; if (!ping(s)) return; close(s); } // expect: resource-leak
    void l() { int s = socket(2, 1, 0); auto done = [s] { close(s); }; done(); }
    void m(const char* p) { int fd = open(p, O_RDONLY); close(fd); fd = -1; if (fd >= 0) close(fd); }
    struct Log { int fd; void start(const char* p) { int opened = ::open(p, 1); if (opened < 0) return; fd = opened; } };`,
  Win32: `bool a(const char* p) { HANDLE h = CreateFileA(p, 1, 0, 0, 3, 0, 0); if (h == INVALID_HANDLE_VALUE) return false; return FlushFileBuffers(h); } // expect: resource-leak
    void b() { HANDLE h = CreateEvent(0, 0, 0, 0); if (h != NULL) CloseHandle(h); }
    void c(const char* p, Data* d) { HANDLE h = FindFirstFileA(p, d); if (h != INVALID_HANDLE_VALUE) CloseHandle(h); } // expect: mismatched-free
    void d() { SOCKET s = socket(2, 1, 0); if (s == INVALID_SOCKET) return; closesocket(s); }`,
}));

describe('the C library', () => each({
  'allocates for some arguments': `void a(FILE* f) { char* line = NULL; size_t n = 0; while (getline(&line, &n, f) > 0) puts(line); } // expect: memory-leak
    void b(FILE* f) { char* line = NULL; size_t n = 0; while (getline(&line, &n, f) > 0) puts(line); free(line); }
    void c() { char room[99]; puts(getcwd(room, 99)); puts(realpath(".", room)); }
    int d() { addrinfo* all; if (getaddrinfo("a", 0, 0, &all) != 0) return 0; return all->ai_family; } // expect: memory-leak
    int e() { addrinfo* all; if (getaddrinfo("a", 0, 0, &all) != 0) return 0; for (addrinfo* p = all; p; p = p->ai_next) use(p->ai_family); freeaddrinfo(all); return 1; }`,
  'returns what it was given, or static memory': `char* a(const char* s) { char room[99]; strcpy(room, s); return strchr(room, '.'); } // expect: dangling-pointer
    void b() { free(strerror(1)); } // expect: invalid-free
    void d(const char* s) { char* copy = strdup(s); for (char* p = strtok(copy, " "); p; p = strtok(NULL, " ")) puts(p); free(copy); }
    void e(const char* s) { char* copy = strdup(s); free(copy); printf("%*d %p %s", 1, 2, copy, s); }
    void f(const char* s) { char* copy = strdup(s); free(copy); printf("%p %s", s, copy); } // expect: use-after-free`,
}));

describe('algorithms', () => each({
  'keep no element unless their function may': `struct T { int n; };
    void a() { std::vector<T*> v; v.push_back(new T); std::sort(v.begin(), v.end(), less); } // expect: container-leak
    void b() { std::vector<T*> v; v.push_back(new T); std::for_each(v.begin(), v.end(), destroy); }
    void c() { std::vector<T*> v; v.push_back(new T); std::for_each(v.begin(), v.end(), [](T* t) { t->n++; }); } // expect: container-leak
    void d(std::vector<T*>& out) { std::vector<T*> v; v.push_back(new T); std::copy(v.begin(), v.end(), std::back_inserter(out)); }
    void e(T** out) { std::fill(out, out + 1, new T); }
    void f(const int* in) { int* p = new int[4]; std::copy(in, in + 4, p); } // expect: memory-leak`,
  'input may move a string': `char a(std::istream& in) { std::string s; const char* p = s.c_str(); std::getline(in, s); return *p; } // expect: invalidated-reference
    char b() { std::string s; const char* p = s.c_str(); std::cin >> s; return *p; } // expect: invalidated-reference`,
  'resizing to what a call has filled': `char a(int fd) { std::vector<char> v(99); char* p = v.data(); v.resize(read(fd, p, 99)); return *p; }
    char b(std::vector<char>& v) { char* p = v.data(); v.resize(v.size() * 2); return *p; } // expect: invalidated-reference
    char c(std::vector<char>& v, size_t n) { char* p = v.data(); if (n < v.size()) v.resize(n); return *p; }`,
}));

describe('Qt', () => each({
  parents: `void a() { QTimer* t = new QTimer; t->setInterval(1); } // expect: memory-leak
    void b(QObject* parent) { QTimer* t = new QTimer(parent); t->setInterval(1); }
    void c(QObject* parent) { QTimer* t = new QTimer; t->setParent(parent); }
    void d(const QString& name) { QFile* f = new QFile(name); f->close(); } // expect: memory-leak
    void e() { QDialog* d = new QDialog; d->setAttribute(Qt::WA_DeleteOnClose); d->exec(); }
    void f() { QImage* i = new QImage(1, 1); } // expect: memory-leak
    void g(QLayout* l) { l->addWidget(new QLabel("a")); QTimer* t = new QTimer; t->deleteLater(); }`,
  'a parent and another owner': `void a() { auto parent = std::make_unique<QObject>(); auto t = std::make_unique<QTimer>(parent.get()); parent.reset(); } // expect: double-owner
    void b() { QObject parent; std::unique_ptr<QTimer> t(new QTimer(&parent)); }
    void c() { QObject* parent = new QObject; QTimer* t = new QTimer(parent); delete parent; t->stop(); } // expect: use-after-free
    void d() { QObject* parent = new QObject; QTimer* t = new QTimer(parent); delete t; delete parent; }
    void e(QObject* other) { QObject* parent = new QObject; QTimer* t = new QTimer(parent); t->setParent(other); delete parent; t->stop(); }
    struct Job : QObject { Job(QObject* parent) : QObject(parent) { } int n; };
    void f() { std::unique_ptr<Job> job; { QObject parent; job.reset(new Job(&parent)); } } // expect: double-owner`,
  containers: `struct T { int n; };
    void a() { QMap<int, T*> m; m.insert(1, new T); for (auto it = m.begin(); it != m.end(); ++it) delete it.value(); }
    void b() { QList<T*> l; l << new T; qDeleteAll(l); l.clear(); }
    void c() { QList<T*> l; l.append(new T); l.clear(); } // expect: container-leak
    void d() { QList<T*> l; T* t = new T; l.append(t); l.removeOne(t); qDeleteAll(l); delete t; }
    void e() { QHash<int, T*> h; h[1] = new T; delete h.take(1); }
    int f() { QList<T*> l; T* t = new T; l.append(t); qDeleteAll(l); return t->n; } // expect: use-after-free
    void g(QList<T*>& l) { foreach (T* t, l) { l.removeOne(t); delete t; } }
    void h() { QMap<int, T*> m; m.insert(1, new T); qDeleteAll(m.values()); }
    struct Owner { QList<T*> all; void add() { all.append(new T); } ~Owner() { qDeleteAll(all); } };`,
  'a private class': `struct WidgetPrivate { std::vector<int> rows; };
    struct Widget { WidgetPrivate* d_func(); int f() { Q_D(Widget); int& r = d->rows[0]; d->rows.push_back(1); return r; } }; // expect: invalidated-reference`,
}));
