#include <memory>

#include "mvp.h"

int main()
{
    auto view = std::make_shared<View>(); // expect: shared-cycle
    auto presenter = std::make_shared<Presenter>(view); // expect: shared-cycle
    view->setPresenter(presenter); // expect: shared-cycle
    return 0;
}
