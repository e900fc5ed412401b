#include <cstdlib>
#include <cstring>

class Window {
public:
  Window() : title_(strdup("untitled")) {
  }

  Window(const Window &) = delete;

  ~Window() {
    free(title_);
  }

  const char *title() const {
    return title_;
  }

  void setTitle(const char *text) {
    free(title_); // expect: use-after-free
    title_ = strdup(text); // expect: use-after-free
  }

private:
  char *title_;
};

static void markSaved(Window &window) {
  const char *title = window.title();
  if (title && title[0] == '*')
    window.setTitle(title + 1); // expect: use-after-free
}

int main() {
  Window window;
  window.setTitle("*notes.txt");
  markSaved(window);
  return 0;
}
