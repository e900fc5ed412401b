#include <memory>
#include <utility>

#include "mvp.h"

void View::setPresenter(std::shared_ptr<Presenter> presenter)
{
    presenter_ = std::move(presenter); // expect: shared-cycle
}

Presenter::Presenter(std::shared_ptr<View> view) : view_(std::move(view))
{ // expect: shared-cycle
}
