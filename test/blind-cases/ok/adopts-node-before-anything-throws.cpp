#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

struct Decl {
  std::string name;
  int arity = 0;
};

class Module {
public:
  void declare(const std::string &name, int arity) {
    Decl *decl = new Decl;
    own(decl);
    if (name.empty())
      throw std::invalid_argument("unnamed");
    decl->name = name;
    check(arity);
    decl->arity = arity;
  }

private:
  void own(Decl *decl) {
    std::unique_ptr<Decl> holder(decl);
    decls_.push_back(std::move(holder));
  }

  static void check(int arity) {
    if (arity > 8)
      throw std::out_of_range("arity");
  }

  std::vector<std::unique_ptr<Decl>> decls_;
};

int main() {
  Module module;
  try {
    module.declare("f", 1);
    module.declare("g", 9);
  } catch (const std::exception &e) {
    puts(e.what());
  }
  return 0;
}
