#include <cstdio>

struct SyntaxError {
  char wanted;
};

struct Select {
  char column;
  char table;
};

class SqlParser {
public:
  explicit SqlParser(const char *text) : p_(text) {
  }

  Select *select() {
    expect('S');
    Select *stmt = new Select(); // expect: exception-leak
    stmt->column = take();
    expect('F'); // expect: exception-leak
    stmt->table = take();
    return stmt;
  }

private:
  char take() {
    return *p_ ? *p_++ : 0;
  }

  void expect(char c) {
    if (take() != c)
      throw SyntaxError{c}; // expect: exception-leak
  }

  const char *p_;
};

int main() {
  try {
    delete SqlParser("SaXt").select();
  } catch (const SyntaxError &e) {
    printf("expected %c\n", e.wanted);
  }
  return 0;
}
