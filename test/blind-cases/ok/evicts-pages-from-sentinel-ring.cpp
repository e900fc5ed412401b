
class PageCache {
  struct Page {
    Page *prev;
    Page *next;
    int number;
  };

public:
  PageCache() {
    head_.prev = head_.next = &head_;
  }

  PageCache(const PageCache &) = delete;

  ~PageCache() {
    while (head_.next != &head_)
      evict(head_.next);
  }

  void load(int number) {
    Page *page = new Page{&head_, head_.next, number};
    page->next->prev = page;
    head_.next = page;
    ++count_;
    while (count_ > 2)
      evict(head_.prev);
  }

private:
  void evict(Page *page) {
    page->prev->next = page->next;
    page->next->prev = page->prev;
    --count_;
    delete page;
  }

  Page head_;
  int count_ = 0;
};

int main() {
  PageCache cache;
  for (int n = 0; n < 5; ++n)
    cache.load(n);
  return 0;
}
