#ifndef MVP_H
#define MVP_H

#include <memory>

class Presenter;

class View
{
public:
    void setPresenter(std::shared_ptr<Presenter> presenter);

private:
    std::shared_ptr<Presenter> presenter_; // expect: shared-cycle
};

class Presenter
{
public:
    explicit Presenter(std::shared_ptr<View> view);

private:
    std::shared_ptr<View> view_; // expect: shared-cycle
};

#endif
